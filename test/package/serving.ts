import { spawn } from "node:child_process";
import { once } from "node:events";

/** Starts `rangevol serve` from a built command, and gives the address that it prints. */
export async function serving(command, args, options = {}) {
  const child = spawn(process.execPath, [command, "serve", ...args], options);
  const closed = once(child, "close");
  let output = "";
  const address = await new Promise<string>((resolve, reject) => {
    child.stderr.on("data", (text) => (output += text));
    child.stdout.on("data", (text) => {
      const printed = /(http:\S+)\s/.exec((output += text));
      if (printed) resolve(printed[1]);
    });
    closed.then(() => reject(new Error(`The server stopped: ${output}`)));
  });
  return { address, stop: () => (child.kill(), closed) };
}
