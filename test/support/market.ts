import { existsSync } from "node:fs";
import { resolve } from "node:path";

/** Vendors' files are not ours to publish, so they live beside the checkout, or wherever RANGEVOL_MARKET says. */
export const MARKET = resolve(process.env.RANGEVOL_MARKET ?? resolve(__dirname, "../../../shared/market"));
export const hasMarket = existsSync(MARKET);
export const marketFile = (path) => resolve(MARKET, path);
