import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const ON_MAC = ["Chromium", "Google Chrome", "Microsoft Edge"];
const ON_WINDOWS = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];

/** The browser that CHROMIUM_PATH names, or else an installed Chromium, Chrome or Edge. */
export function findChromium(env = process.env): string {
  const programFolders = [env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA];
  const installed = [
    ...COMMANDS.flatMap((command) =>
      (env.PATH ?? "").split(delimiter).map((folder) => join(folder, command)),
    ),
    ...ON_MAC.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...programFolders.flatMap((folder) => (folder ? ON_WINDOWS.map((path) => join(folder, path)) : [])),
  ];
  const found = (env.CHROMIUM_PATH ? [env.CHROMIUM_PATH] : installed).find((path) => existsSync(path));
  if (!found)
    throw new Error("No browser was found. Install Chromium, Chrome or Edge, or set CHROMIUM_PATH to one.");
  return found;
}
