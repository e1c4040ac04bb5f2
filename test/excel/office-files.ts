import { existsSync } from "node:fs";
import { join, resolve } from "node:path";

const CDN = "https://appsforoffice.microsoft.com/lib/1/hosted/";
const PACKAGE = resolve(__dirname, "../../node_modules/@microsoft/office-js/dist");

export const isOfficeUrl = (url: string): boolean => url.startsWith(CDN);

/** The file in Microsoft's npm package that stands for an address on its CDN. */
export function officeFile(url: string): string | undefined {
  if (!isOfficeUrl(url)) return undefined;
  const file = join(PACKAGE, url.slice(CDN.length).split("?")[0].toLowerCase());
  return existsSync(file) ? file : undefined;
}
