import { join, resolve } from "node:path";
import packageJson from "../../package.json";
import { badInput } from "../core/errors";
import { hostedFiles, readSiteUrl } from "./site-address";
import { parseFlags } from "./flags";
import { builtSite } from "./site-folder";
import { writeSite } from "./site-output";

export const USAGE = `rangevol site --url https://HOST/PATH --out DIR
  Writes the add-in as a static site, with a manifest for the address that will serve it.
  --url URL  The HTTPS address that the folder will have.
  --out DIR  The folder to write. Only files that this command wrote earlier are ever replaced.`;

export async function run(args: string[]): Promise<void> {
  const { url, out } = parseFlags({
    args,
    options: { url: { type: "string" }, out: { type: "string" } },
  }).values;
  if (!url) throw badInput("--url is missing. Give the HTTPS address that will serve the site.");
  if (!out) throw badInput("--out is missing. Give the folder to write the site to.");
  const address = readSiteUrl(url);
  const folder = resolve(out);
  const files = await hostedFiles(builtSite(), address, packageJson.version);
  writeSite(folder, files);
  console.log(`Wrote ${files.size} files to ${folder}. Serve that folder at ${address}`);
  console.log(`Then give Excel, or the Microsoft 365 admin center, ${join(folder, "manifest.xml")}`);
}
