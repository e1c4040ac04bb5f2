import { resolve } from "node:path";

/** Where the build wrote. RANGEVOL_DIST moves it, for the build and the tests alike. */
export const DIST = resolve(process.env.RANGEVOL_DIST ?? resolve(__dirname, "../../dist"));
export const SITE = resolve(DIST, "addin");
