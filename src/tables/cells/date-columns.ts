import { partsOf, showDate } from "../../core/calendar";
import type { Task } from "../../core/task";
import { askForMoreRows, rowError, sampleRows, widthOf, type Body } from "./body";
import {
  calendarMerit,
  fitsBetterSwapped,
  isInOrder,
  isRegular,
  mendCentury,
  stepsByYear,
} from "./calendar-shape";
import { showCell, textOf, valueOf } from "./cells";
import { readDateCells, type DateCells } from "./date-cells";
import { isUnixTime, SERIAL } from "./date-numbers";
import { parseDate, type Order } from "./date-text";

export interface DateColumn {
  /** NaN for a blank, and UNREADABLE for a cell that is no date. */
  readonly serials: Float64Array;
  /** Whether they have times of day, and those are marked as UTC or are Unix time. */
  readonly isUtc: boolean;
}

const USE_ISO = "Write the dates as yyyy-mm-dd.";
const UTC_MARK = /(?:\dZ|UTC|GMT|\+00:?00)$/i;

function firstTimed(serials: Float64Array): number {
  for (let i = 0; i < serials.length; i++) if (serials[i] > Math.floor(serials[i])) return i;
  return -1;
}

/** Settles, column by column, whether day or month comes first in one table's dates. */
export class DateReader {
  private earlier: { cells: DateCells; serials: Float64Array } | undefined;

  /** `table` names it in messages. `settled` is the order to take where the dates themselves show none. */
  constructor(
    private readonly body: Body,
    private readonly table: string,
    private readonly date1904 = false,
    private settled?: Order,
  ) {}

  *read(column: number): Task<DateColumn> {
    const cells = yield* readDateCells(this.body, column, this.date1904);
    let serials = cells.dayFirst;
    if (cells.monthFirst !== cells.dayFirst) {
      serials = cells[yield* this.orderOf(cells)];
      this.checkNotHalfConverted(cells, serials);
      this.checkYearIsLast(cells, serials);
    }
    this.checkConvertedAlike(cells, serials);
    mendCentury(serials);
    const timed = firstTimed(serials);
    const cell = timed < 0 ? undefined : this.body.grid.cell(this.body.first + timed, column);
    return { serials, isUtc: timed >= 0 && (isUnixTime(cells.kind) || UTC_MARK.test(textOf(cell))) };
  }

  private *orderOf(cells: DateCells): Task<Order> {
    const { column } = cells;
    const orders = (this.body.conventions.orders ??= new Map<number, Order>());
    const [earlier, proven] = [orders.get(column), this.provenOrder(cells)];
    if (earlier && proven && proven !== earlier) {
      const i = Math.max(cells.onlyDayFirst, cells.onlyMonthFirst);
      const part = proven === "dayFirst" ? "day" : "month";
      throw this.error(
        i,
        `${this.shown(i, column)} has its ${part} first, but earlier rows do not. ${USE_ISO}`,
      );
    }
    if (!proven && cells.eitherWay < 0) return "dayFirst";
    this.settled =
      proven ?? earlier ?? (yield* this.orderElsewhere(column)) ?? this.settled ?? this.calendarOrder(cells);
    orders.set(column, this.settled);
    return this.settled;
  }

  private provenOrder({ column, onlyDayFirst, onlyMonthFirst }: DateCells): Order | undefined {
    if (onlyMonthFirst < 0) return onlyDayFirst < 0 ? undefined : "dayFirst";
    if (onlyDayFirst < 0) return "monthFirst";
    const other = `${this.shown(onlyMonthFirst, column)} in row ${this.body.first + onlyMonthFirst + 1}`;
    throw this.error(
      onlyDayFirst,
      `${this.shown(onlyDayFirst, column)} has its day first, but ${other} its month. ${USE_ISO}`,
    );
  }

  private *orderElsewhere(own: number): Task<Order | undefined> {
    const rows = sampleRows(this.body, 5);
    for (let column = 0; column < widthOf(rows); column++) {
      if (column === own || !rows.some((row) => parseDate(textOf(row[column]))?.needsOrder)) continue;
      const { onlyDayFirst, onlyMonthFirst } = yield* readDateCells(this.body, column);
      if (onlyDayFirst < 0 !== onlyMonthFirst < 0) return onlyDayFirst < 0 ? "monthFirst" : "dayFirst";
    }
    return undefined;
  }

  private calendarOrder({ column, dayFirst, monthFirst, eitherWay }: DateCells): Order {
    askForMoreRows(this.body);
    const lead = calendarMerit(dayFirst) - calendarMerit(monthFirst);
    if (lead !== 0) return lead > 0 ? "dayFirst" : "monthFirst";
    const readings = `${showDate(dayFirst[eitherWay])} or ${showDate(monthFirst[eitherWay])}`;
    throw this.error(
      eitherWay,
      `the date ${this.shown(eitherWay, column)} is ambiguous: it could be ${readings}, and no other shows whether day or month comes first. ${USE_ISO}`,
    );
  }

  /** Excel converts the dates that fit its own order, swapping their day and month, and leaves the rest as text. */
  private checkNotHalfConverted({ column, kind, eitherWay }: DateCells, serials: Float64Array): void {
    const isSerial = (i: number): boolean => Number.isFinite(serials[i]) && this.holdsSerial(i, column);
    const converted = kind === SERIAL ? serials.filter((_, i) => isSerial(i)) : [];
    if (converted.length === 0) return;
    const couldBeSwapped = eitherWay < 0 && converted.every((serial) => partsOf(serial).day <= 12);
    if (isInOrder(serials) && (!couldBeSwapped || isRegular(serials))) return;
    const text = serials.findIndex((serial, i) => Number.isFinite(serial) && !isSerial(i));
    throw this.halfConverted(text, column);
  }

  /** The same across two columns: one has only days up to 12 and was all converted, and the other none. */
  private checkConvertedAlike(cells: DateCells, serials: Float64Array): void {
    const [earlier, later] = [this.earlier, { cells, serials }];
    this.earlier = later;
    const [text, converted] =
      earlier && earlier.cells.monthFirst !== earlier.cells.dayFirst ? [earlier, later] : [later, earlier];
    const proof = Math.max(text.cells.onlyDayFirst, text.cells.onlyMonthFirst);
    if (!converted || proof < 0 || text.cells.eitherWay >= 0) return;
    const sample = converted.serials.findIndex(Number.isFinite);
    if (
      sample >= 0 &&
      this.holdsSerial(sample, converted.cells.column) &&
      converted.cells.kind === SERIAL &&
      fitsBetterSwapped(converted.serials)
    ) {
      throw this.halfConverted(proof, text.cells.column);
    }
  }

  private holdsSerial(i: number, column: number): boolean {
    const value = valueOf(this.body.grid.cell(this.body.first + i, column));
    return typeof value === "number" || /^\d{5}(?:\.\d+)?$/.test(String(value));
  }

  private halfConverted(i: number, column: number): Error {
    return this.error(
      i,
      `the date ${this.shown(i, column)} is text among real dates. Excel has half converted the dates, swapping days and months. Import them again, choosing the date order.`,
    );
  }

  private checkYearIsLast({ column }: DateCells, serials: Float64Array): void {
    const i = serials.findIndex(Number.isFinite);
    const text = textOf(this.body.grid.cell(this.body.first + i, column));
    if (!/^\d\d\D\d\d?\D\d\d(?!\d)/.test(text) || !stepsByYear(serials)) return;
    throw this.error(i, `the date ${this.shown(i, column)} seems to start with a two-digit year. ${USE_ISO}`);
  }

  private shown(i: number, column: number): string {
    return showCell(this.body.grid.cell(this.body.first + i, column));
  }

  private error(i: number, problem: string): Error {
    return rowError(this.body.first + i, this.table, problem);
  }
}
