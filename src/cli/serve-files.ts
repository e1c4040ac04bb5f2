import { readFile, realpath } from "node:fs/promises";
import {
  type IncomingMessage,
  type OutgoingHttpHeaders,
  type RequestListener,
  STATUS_CODES,
} from "node:http";
import { extname, join, sep } from "node:path";

const PLAIN_TEXT = "text/plain; charset=utf-8";
const CONTENT_TYPES: Record<string, string> = {
  ".css": "text/css; charset=utf-8",
  ".csv": "text/csv; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json; charset=utf-8",
  ".png": "image/png",
  ".txt": PLAIN_TEXT,
  ".xml": "application/xml; charset=utf-8",
};
const METHODS = "GET, HEAD, OPTIONS";
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1)(:\d+)?$/i;

const COMMON_HEADERS = {
  // Excel on the web fetches functions.json from its own origin.
  "Access-Control-Allow-Origin": "*",
  "Cache-Control": "no-cache",
  "X-Content-Type-Options": "nosniff",
};
const PREFLIGHT_HEADERS = {
  "Access-Control-Allow-Methods": METHODS,
  "Access-Control-Allow-Headers": "*",
  "Access-Control-Allow-Private-Network": "true",
};
/** Office drops a ribbon icon that it may not cache. */
const ICON_HEADERS = { "Cache-Control": "public, max-age=86400" };

interface Reply {
  status: number;
  headers: OutgoingHttpHeaders;
  body?: Buffer | string;
}

function statusReply(status: number, headers: OutgoingHttpHeaders = {}): Reply {
  return { status, headers: { "Content-Type": PLAIN_TEXT, ...headers }, body: `${STATUS_CODES[status]}\n` };
}

async function fileReply(root: string, path: string): Promise<Reply> {
  // The real path is what counts: dots, escapes and links can all lead out of the site.
  const file = await realpath(join(root, decodeURIComponent(path)));
  if (!file.startsWith(root + sep)) return statusReply(404);
  const extension = extname(file);
  const headers = {
    "Content-Type": CONTENT_TYPES[extension] ?? "application/octet-stream",
    ...(extension === ".png" && ICON_HEADERS),
  };
  return { status: 200, headers, body: await readFile(file) };
}

async function reply(root: string, { headers, method, url = "/" }: IncomingMessage): Promise<Reply> {
  // Another name here is a web page that has pointed its own domain at this computer.
  if (!LOOPBACK_HOST.test(headers.host ?? "")) return statusReply(403);
  if (method === "OPTIONS") return { status: 204, headers: PREFLIGHT_HEADERS };
  if (method !== "GET" && method !== "HEAD") return statusReply(405, { Allow: METHODS });
  const [path] = url.split("?");
  if (path === "/") return statusReply(302, { Location: "/taskpane.html" });
  return fileReply(root, path).catch(() => statusReply(404));
}

/** Answers requests from the files under `root`, which is a real path. */
export function siteListener(root: string): RequestListener {
  return async (request, response) => {
    const { status, headers, body } = await reply(root, request);
    const length = body === undefined ? {} : { "Content-Length": Buffer.byteLength(body) };
    response.writeHead(status, { ...COMMON_HEADERS, ...headers, ...length }).end(body);
  };
}
