import { RangevolError } from "../../core/errors";

export const CELL_EDIT = "InvalidOperationInCellEditMode";

/** What to tell the user, by Excel's error code. */
export type Advice = Record<string, string | undefined>;

const RECONNECT = "Excel has lost its connection. Reload the workbook, then try again.";
const GENERAL_ADVICE: Advice = {
  [CELL_EDIT]: "A cell is being edited. Press Enter or Esc in Excel, then try again.",
  AccessDenied:
    "Excel denied access: the workbook is protected or read-only. Unprotect it or enable editing, then try again.",
  ActivityLimitReached: "Excel is taking no more requests for now. Wait a minute, then try again.",
  ConnectionFailure: RECONNECT,
  InvalidOrTimedOutSession: RECONNECT,
  ItemNotFound: "A sheet was deleted or renamed while rangevol was using it. Try again.",
  WriteNotSupportedWhenModalDialogOpen: "A dialog box is open in Excel. Close it, then try again.",
};

/** Excel turned a request down. */
export class Refusal extends RangevolError {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super("input", message);
  }
}

export function isRefusal(error: unknown, ...codes: string[]): boolean {
  return error instanceof Refusal && codes.includes(error.code);
}

/** Puts a failure of office.js in the user's terms. Any other error is left as it is. */
export function explained(error: unknown, advice: Advice): unknown {
  if (!(error instanceof OfficeExtension.Error)) return error;
  const { code, message } = error;
  const otherwise = `Excel could not do that (${code}: ${message}) Try again; if it recurs, reopen the workbook.`;
  return new Refusal(code, advice[code] ?? GENERAL_ADVICE[code] ?? otherwise);
}
