import { readdirSync } from "node:fs";
import { join } from "node:path";
import { testCases } from "./cases";
import { useExcel } from "./harness";

const REFERENCE = join(__dirname, "../reference");
const { call } = useExcel();

describe.each(readdirSync(REFERENCE).filter((file) => file.endsWith(".json")))("%s", (file) => {
  testCases(join(REFERENCE, file), (id, args) => call(id, ...args));
});
