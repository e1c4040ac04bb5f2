import { badInput } from "../core/errors";
import { parseFlags } from "./flags";
import { builtSite } from "./site-folder";
import { type RunningServer, startServer } from "./serve-http";

export { startServer };

const DEFAULT_PORT = 3000;
const ANY_PORT = 0;
const LAST_PORT = 65535;

export const USAGE = `rangevol serve [--port N]
  Serves the add-in to this computer alone, and prints the pane's address.
  --port N   The port: ${DEFAULT_PORT} by default, or a free one when that is taken. 0 is any free port.`;

function readPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= LAST_PORT) return Number(text);
  throw badInput(`--port must be a whole number from 0 to ${LAST_PORT}, not "${text}".`);
}

/** The server, or undefined when the port is taken or reserved. */
async function tryPort(directory: string, port: number): Promise<RunningServer | undefined> {
  try {
    return await startServer({ directory, port });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EADDRINUSE" || code === "EACCES") return undefined;
    throw error;
  }
}

export async function run(args: string[]): Promise<void> {
  const { values } = parseFlags({ args, options: { port: { type: "string" } } });
  const ports = values.port === undefined ? [DEFAULT_PORT, ANY_PORT] : [readPort(values.port)];
  const directory = builtSite();
  for (const port of ports) {
    const server = await tryPort(directory, port);
    if (!server) continue;
    console.log(`The pane is at ${server.url}/taskpane.html\nPress Ctrl+C to stop.`);
    return;
  }
  throw badInput(`Port ${ports[0]} is taken or reserved. Choose another with --port, or leave --port out.`);
}
