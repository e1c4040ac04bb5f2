import { parseArgs, type ParseArgsConfig } from "node:util";
import { badInput } from "../core/errors";

/** `parseArgs`, with its complaints as our own one-line errors. */
export function parseFlags<T extends ParseArgsConfig>(config: T): ReturnType<typeof parseArgs<T>> {
  try {
    return parseArgs(config);
  } catch (error) {
    throw badInput((error as Error).message.replace(/\s*\n\s*/g, " "));
  }
}
