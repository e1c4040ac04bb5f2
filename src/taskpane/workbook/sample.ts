import Papa from "papaparse";
import { serialOf } from "../../core/calendar";
import { cellAt, rangeOf } from "./area";
import { layOut, writeBlock } from "./block";
import { uses1904 } from "./date-system";
import { partOf } from "./job";
import { listingArea, writeHeading, writeListing, type Listing } from "./listing";
import { sourceAt } from "./locate";
import { withNewSheets, type NewSheet } from "./new-sheets";
import { change } from "./request";
import { pricingRows } from "./sample-pricing";
import type { Column, Job, Plain, Sample, SampleSources, Source } from "./workbook";

const ISO_DATE = /^(\d{4})-(\d\d)-(\d\d)$/;

interface SampleFile extends Listing {
  title: string;
}

function toValue(field: string): Plain {
  const date = ISO_DATE.exec(field);
  if (date) return serialOf(Number(date[1]), Number(date[2]), Number(date[3]));
  return field === "" || Number.isNaN(Number(field)) ? field : Number(field);
}

function parseSample(csv: string): SampleFile {
  const [[title], labels, ...fields] = Papa.parse<string[]>(csv, {
    delimiter: ",",
    skipEmptyLines: true,
  }).data;
  const rows = fields.map((row) => row.map(toValue));
  const columns = labels.map((label, index): Column => {
    if (ISO_DATE.test(fields[0][index])) return { label, format: "date" };
    return typeof rows[0][index] === "number" ? { label, format: "money" } : { label };
  });
  return { title, top: 1, left: 0, columns, rows };
}

async function writeSampleFile(
  sheet: NewSheet,
  file: SampleFile,
  date1904: boolean,
  job: Job,
): Promise<Source> {
  const area = listingArea(file);
  await writeListing(sheet.id, file, date1904, job);
  await change(sheet.id, job, (target) => {
    rangeOf(target, area).format.autofitColumns();
    writeHeading(rangeOf(target, cellAt(0, 0)), file.title);
  });
  return sourceAt({ kind: "sheet", sheet: sheet.name }, { ...area, top: 0, rows: area.rows + 1 });
}

export async function addSample(sample: Sample, job: Job): Promise<SampleSources> {
  const [priceFile, quoteFile] = [parseSample(sample.prices), parseSample(sample.quotes)];
  const date1904 = await uses1904(job);
  return withNewSheets(job, async (add) => {
    const prices = await writeSampleFile(
      await add("Sample prices"),
      priceFile,
      date1904,
      partOf(job, 0, 0.2),
    );
    const quotes = await writeSampleFile(
      await add("Sample quotes"),
      quoteFile,
      date1904,
      partOf(job, 0.2, 0.9),
    );
    const pricing = await add("Sample pricing");
    await change(pricing.id, job, (sheet) => {
      writeBlock(sheet, layOut(pricingRows(prices, quoteFile), 0, 0), date1904);
      sheet.activate();
    });
    job.onProgress?.(1);
    return { prices, quotes, pricingSheet: pricing.name };
  });
}
