// Writes docs/formulas.md from the formulas' doc comments and the guide.
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generateCustomFunctionsMetadata } from "custom-functions-metadata";
import { referencePage } from "./guide/markdown";

const FORMULAS = join(__dirname, "../src/functions/formulas");

async function writeReference(): Promise<void> {
  const files = readdirSync(FORMULAS).map((file) => join(FORMULAS, file));
  const { errors, metadataJson } = await generateCustomFunctionsMetadata(files);
  if (errors.length > 0) throw new Error(errors.join("\n"));
  writeFileSync(join(__dirname, "../docs/formulas.md"), referencePage(JSON.parse(metadataJson)));
}

void writeReference();
