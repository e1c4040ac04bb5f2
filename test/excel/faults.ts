/** A failure that Excel itself would report, and that the add-in has to cope with. */
export class ExcelFailure extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** The add-in did something that it never should, or that the stand-in does not model. It fails the test. */
export class Violation extends Error {}

/** Excel on the web's limit on a request or a response, in bytes. */
export const MAX_PAYLOAD = 5_000_000;
