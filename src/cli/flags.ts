import { parseArgs, type ParseArgsConfig } from "node:util";
import { badInput } from "../core/errors";

/** `parseArgs` would take the value in `--rate -0.005` for a flag. */
function withNegativesAttached(args: readonly string[]): string[] {
  const attached: string[] = [];
  for (const arg of args) {
    const followsFlag = /^--[^=]+$/.test(attached.at(-1) ?? "");
    attached.push(followsFlag && /^-[\d.]/.test(arg) ? `${attached.pop()}=${arg}` : arg);
  }
  return attached;
}

/** `parseArgs`, with its complaints as our own one-line errors. */
export function parseFlags<T extends ParseArgsConfig>(config: T): ReturnType<typeof parseArgs<T>> {
  try {
    return parseArgs<T>({ ...config, args: withNegativesAttached(config.args ?? []) });
  } catch (error) {
    const [complaint] = (error as Error).message.split(/(?<=')\. |\n/);
    throw badInput(`${complaint.replace(/\.$/, "")}. Add --help to see the flags.`);
  }
}

/** The one file that a command takes. */
export function onlyFile(positionals: readonly string[], what: string): string {
  if (positionals.length === 1) return positionals[0];
  throw badInput(`Give one file of ${what}, not ${positionals.length}. Add --help to see the usage.`);
}
