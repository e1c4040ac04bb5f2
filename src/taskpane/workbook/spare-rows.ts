import { MAX_ROWS } from "../../tables/cells/cells";
import type { Source } from "../state/source";
import { areaOf, rangeOf, type Area } from "./area";
import { locate, sourceAt } from "./locate";
import { request } from "./request";
import type { Block, BlockCell } from "./workbook";

// An Excel table grows by itself. A plain range does not, and Excel on the web refuses whole columns. So an inserted
// formula also refers to empty rows below the data, which every reader passes over.

/** Excel on the web may refuse a longer reference, so spare rows alone should not take one past it. */
const WEB_CELLS = 10_000;
const FEWEST_SPARE = 100;
/** Ten years of one ticker's daily bars. */
const USUAL_SPARE = 2500;
const OUTGROWN = "The data has outgrown these formulas. Insert them again.";

function spareRows({ top, rows, columns }: Area): number {
  const roomOnWeb = Math.floor(WEB_CELLS / columns) - rows;
  // A watchlist gains a row for each ticker every day, so a long table gets more.
  const wanted = roomOnWeb >= 0 ? Math.max(FEWEST_SPARE, roomOnWeb) : Math.max(USUAL_SPARE, rows >> 2);
  // One row is kept back, to tell when the spare ones have run out.
  return Math.min(wanted, MAX_ROWS - 1 - top - rows);
}

/** The source's cells and the spare rows below them, or undefined if other cells lie there. */
async function areaWithSpare(source: Source): Promise<Area | undefined> {
  // Rows may have been added since the pane read it.
  const { sheet, address } = await locate(source);
  const data = areaOf(address);
  const spare = spareRows(data);
  if (spare <= 0) return undefined;
  return request(async (context) => {
    const below = { ...data, top: data.top + data.rows, rows: spare + 1 };
    const range = rangeOf(context.workbook.worksheets.getItem(sheet), below);
    const filled = context.workbook.functions.countA(range).load("value");
    await context.sync();
    return filled.value === 0 ? { ...data, rows: data.rows + spare } : undefined;
  });
}

/** At the end of the first row, clear of any spill there. */
function withNote([first, ...rest]: BlockCell[][], note: BlockCell): BlockCell[][] {
  const ends = first.map((cell, column) => column + (isFormula(cell) ? (cell.spill?.columns ?? 1) : 1));
  const gap = Array<BlockCell>(Math.max(0, ...ends) - first.length).fill(null);
  return [[...first, ...gap, note], ...rest];
}

const isFormula = (cell: BlockCell) => typeof cell === "object" && cell !== null && "formula" in cell;

function stretched(rows: BlockCell[][], source: Source, grown: Source): BlockCell[][] {
  return rows.map((row) =>
    row.map((cell) => {
      if (!isFormula(cell)) return cell;
      return {
        ...cell,
        formula: (at) => cell.formula(at).split(source.reference).join(grown.reference),
        spill: cell.spillsBeside === source ? { rows: areaOf(grown.address).rows, columns: 1 } : cell.spill,
      };
    }),
  );
}

/** The same block, reading on below each of its sources. It says so beside the formulas when it cannot. */
export async function withSpareRows(block: Block): Promise<Block> {
  let { rows } = block;
  const reads: Source[] = [];
  for (const source of block.reads ?? []) {
    const area = source.kind === "table" ? undefined : await areaWithSpare(source);
    const grown = source.kind !== "table" && area ? sourceAt(source, area) : source;
    reads.push(grown);
    rows = stretched(rows, source, grown);
    if (source.kind === "table") continue;
    const beyond = area && sourceAt(source, { ...area, top: area.top + area.rows, rows: 1 }).reference;
    const note = beyond
      ? { formula: () => `=IF(COUNTA(${beyond})>0,"${OUTGROWN}","")` }
      : {
          value: `Rows added below ${source.label} are not read, since other cells lie there. Use an Excel table.`,
        };
    rows = withNote(rows, { ...note, bold: true });
  }
  return { ...block, rows, reads };
}
