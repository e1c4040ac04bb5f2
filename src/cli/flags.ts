import { showDate, showTime } from "../core/calendar";
import type { Declaration, Values } from "../core/setting";
import { readTypedSettings } from "../tables/settings/settings";
import { parseArgs, type ParseArgsConfig } from "node:util";
import { badInput, show } from "../core/errors";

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

const flagOf = (name: string): string => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

/** A line of help for each setting. */
export function settingsHelp(declared: Declaration): string {
  const lines = Object.entries(declared).map(([name, setting]) => {
    const words = setting.choices ? `: ${setting.choices.join(", ")}` : "";
    const standard = setting.default ?? setting.whenEmpty?.toLowerCase();
    return `  ${`--${flagOf(name)} V`.padEnd(22)}${setting.help}${words}. Default: ${standard}.`;
  });
  return lines.join("\n");
}

/** The settings that have a value, as the flags that would give them. */
export function showSettings(
  declared: Declaration,
  values: Readonly<Record<string, number | string | undefined>>,
): string {
  const writers = { word: String, number: show, share: show, date: showDate, time: showTime };
  const flags = Object.entries(declared).flatMap(([name, { kind }]) =>
    values[name] === undefined
      ? []
      : `--${flagOf(name)}=${writers[kind](values[name] as number).replace(" ", "T")}`,
  );
  return flags.join(" ");
}

export interface CommandLine<Declared> {
  readonly files: string[];
  readonly settings: Partial<Values<Declared>>;
  readonly json: boolean;
  /** The command's other flags that take a value, and --sheet. */
  readonly texts: Record<string, string | undefined>;
  /** And those that take none. */
  readonly switches: Record<string, boolean | undefined>;
}

/** Each declared setting answers to --max-days and to --maxDays, as a sheet spells it. */
export function parseCommandLine<Declared extends Declaration>(
  args: string[],
  declared: Declared,
  otherFlags: readonly string[] = [],
  otherSwitches: readonly string[] = [],
): CommandLine<Declared> {
  const names = ["sheet", ...otherFlags, ...Object.keys(declared).flatMap((name) => [name, flagOf(name)])];
  const options = Object.fromEntries(names.map((name) => [name, { type: "string" } as const]));
  const switches = Object.fromEntries(otherSwitches.map((name) => [name, { type: "boolean" } as const]));
  const { values, positionals } = parseFlags({
    args,
    allowPositionals: true,
    options: { ...options, ...switches, json: { type: "boolean" } },
  });
  const texts = values as CommandLine<Declared>["texts"];
  const settings = readTypedSettings(
    declared,
    (name) => texts[flagOf(name)] ?? texts[name] ?? null,
    (name) => `--${texts[flagOf(name)] === undefined ? name : flagOf(name)}`,
  );
  return {
    files: positionals,
    settings,
    json: values.json === true,
    texts,
    switches: values as CommandLine<Declared>["switches"],
  };
}
