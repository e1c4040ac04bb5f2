import { once } from "node:events";
import { realpath } from "node:fs/promises";
import { createServer } from "node:http";
import { createServer as createSecureServer, type ServerOptions } from "node:https";
import type { AddressInfo } from "node:net";
import { siteListener } from "./serve-files";

const LOOPBACK = "127.0.0.1";

export interface ServeOptions {
  directory: string;
  /** 0 takes any free port. */
  port: number;
  /** A key and certificate, to serve over HTTPS. */
  tls?: ServerOptions;
}

export interface RunningServer {
  /** The origin, with no final slash. */
  url: string;
  close(): Promise<void>;
}

/** Serves a folder to this computer alone. */
export async function startServer({ directory, port, tls }: ServeOptions): Promise<RunningServer> {
  const listener = siteListener(await realpath(directory));
  const server = tls ? createSecureServer(tls, listener) : createServer(listener);
  await once(server.listen(port, LOOPBACK), "listening");
  return {
    url: `${tls ? "https" : "http"}://${LOOPBACK}:${(server.address() as AddressInfo).port}`,
    async close() {
      server.close();
      server.closeAllConnections();
      await once(server, "close");
    },
  };
}
