import { readdirSync, readFileSync, statSync } from "node:fs";
import { extname, join, sep } from "node:path";
import { badInput } from "../core/errors";

/** Contents by path within the site, with forward slashes. */
export type SiteFiles = Map<string, Buffer>;

const MANIFEST = "manifest.xml";
const EXAMPLE = "such as https://addins.example.com/rangevol";
/** URL lets quotation marks through in a host, where they would end an attribute. */
const PLAIN_HOST = /^[\w.:[\]-]+$/;

/** The address of the site's folder, ending in a slash. */
export function readSiteUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "https:" || !PLAIN_HOST.test(url.host)) {
    throw badInput(`--url must be an HTTPS address, ${EXAMPLE}, not ${JSON.stringify(text)}.`);
  }
  if (url.username || url.password) {
    throw badInput("--url must not hold a user name or password: everyone with the add-in could read it.");
  }
  if (url.search || url.hash || /\.(html?|xml)$/i.test(url.pathname)) {
    throw badInput(`--url must name a folder, ${EXAMPLE}, with no file, ? or # after it. It is ${url.href}.`);
  }
  return `${url.origin}${url.pathname.replace(/\/+$/, "")}/`;
}

/** Office takes four numbers, and no pre-release tag. */
function manifestVersion(packageVersion: string): string {
  return `${packageVersion.replace(/[-+].*/, "")}.0`;
}

/** The built site's files, changed to be served at `address` as the package's `version`. */
export async function hostedFiles(site: string, address: string, version: string): Promise<SiteFiles> {
  // It takes half a second to load, which the other commands need not pay.
  const { OfficeAddinManifest } = await import("office-addin-manifest");
  const built = await OfficeAddinManifest.readManifestFile(join(site, MANIFEST));
  const builtAddress = new URL(".", built.defaultSettings?.sourceLocation).href;
  const inMarkup = address.replaceAll("&", "&amp;");
  const spellings: Record<string, string> = { ".json": address, ".html": inMarkup, ".xml": inMarkup };

  function hosted(path: string): Buffer {
    const content = readFileSync(join(site, path));
    const spelling = spellings[extname(path)];
    if (!spelling) return content;
    const text = content.toString().split(builtAddress).join(spelling);
    if (path !== MANIFEST) return Buffer.from(text);
    return Buffer.from(text.replace(`<Version>${built.version}<`, `<Version>${manifestVersion(version)}<`));
  }

  const paths = readdirSync(site, { recursive: true, encoding: "utf8" });
  return new Map(
    paths
      .filter((path) => statSync(join(site, path)).isFile())
      .map((path) => [path.replaceAll(sep, "/"), hosted(path)]),
  );
}
