import { attempt } from "../problem";

/** Reads a set of fields, keeping each one's complaint to show beside it. */
export class Form<Name extends string> {
  readonly errors: Partial<Record<Name, string>> = {};

  get valid(): boolean {
    return Object.keys(this.errors).length === 0;
  }

  /** What it gives for a field that failed is of no use, so check `valid` first. */
  read<Value>(name: Name, parse: () => Value): Value {
    const { value, problem } = attempt(parse);
    if (problem) this.errors[name] = problem.message;
    return value as Value;
  }
}
