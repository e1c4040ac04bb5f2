import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { badInput } from "../core/errors";

/** The folder of the built add-in. The package's root is two levels up from src/cli and dist/cli alike. */
export function builtSite(): string {
  const site = resolve(process.env.RANGEVOL_DIST ?? join(__dirname, "../../dist"), "addin");
  if (existsSync(join(site, "manifest.xml"))) return site;
  throw badInput(`There is no built add-in in ${site}. Run "npm run build" first.`);
}
