import { badInput } from "../../core/errors";

const KEY = "rangevol";
/** A workbook's settings may hold 2 MB in all, and trouble is reported from half of that. */
const MAX_CHARACTERS = 250_000;

export function loadState(): unknown {
  return Office.context.document.settings.get(KEY) ?? undefined;
}

export async function saveState(state: unknown): Promise<void> {
  const json = JSON.stringify(state ?? null);
  if (json.length > MAX_CHARACTERS) {
    throw badInput("The settings are too large to keep in the workbook. They last until it is closed.");
  }
  const { settings } = Office.context.document;
  // office.js keeps the object that it is given, which the caller may go on to change.
  settings.set(KEY, JSON.parse(json));
  const { error } = await new Promise<Office.AsyncResult<void>>((resolve) => settings.saveAsync(resolve));
  if (error) {
    throw badInput(
      `Excel could not keep the settings in this workbook (${error.message}) If it is read-only, enable editing.`,
    );
  }
}
