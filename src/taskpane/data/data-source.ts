import type { Diagnostic } from "../../core/diagnostic";
import { badInput, RangevolError, type TableKind } from "../../core/errors";
import type { Dataset, FileChoice, Sheets } from "../engine/cache";
import type { Engine } from "../engine/engine";
import { superseded } from "../engine/host";
import type { TableSummary } from "../engine/table-summary";
import { columnsOf, stillFit, type Corrections } from "../state/corrections";
import { Runner, type Job, type Stage } from "../state/runner";
import type { Source } from "../state/source";
import { Store } from "../state/store";
import { areaOf } from "../workbook/area";
import { cancellable } from "../workbook/job";
import { counted } from "../ui/format";
import type { Reading, Workbook } from "../workbook/workbook";

export interface DataSourceState {
  /** Names the chosen data for people. Absent while none is chosen. */
  label?: string;
  /** Absent for a file. */
  source?: Source;
  /** For a file that is a workbook. */
  sheets?: Sheets & { file: File };
  corrections: Corrections;
  /** The cells in the worker, once they have been read. */
  held?: { id: number; headers: readonly string[] };
  /** These two are there when the cells made sense, and `error` is when they did not. */
  dataset?: Dataset;
  summary?: TableSummary;
  error?: Diagnostic;
  /** The sheet's columns moved, so the corrections were dropped. */
  droppedCorrections?: boolean;
}

type Choice = Pick<DataSourceState, "label" | "source" | "sheets" | "corrections">;

/** What to read: cells of the workbook, files, or nothing. */
export type Input = Source | FileChoice | undefined;

export const DATA_TITLES: Record<TableKind, string> = {
  quotes: "Option quotes",
  prices: "Prices",
  rates: "Rate table",
};

const MOST_CELLS_UNASKED = 200_000;

function isQuickToRead({ address }: Source): boolean {
  const { rows, columns } = areaOf(address);
  return rows * columns <= MOST_CELLS_UNASKED;
}

const EMPTY: DataSourceState = {
  label: undefined,
  source: undefined,
  sheets: undefined,
  corrections: {},
  held: undefined,
  dataset: undefined,
  summary: undefined,
  error: undefined,
  droppedCorrections: false,
};

/** The data chosen for one purpose. A choice that fails or is cancelled leaves the one before it in place. */
export class DataSource extends Store<DataSourceState> {
  readonly runner = new Runner();
  /** Called when the user has chosen, corrected or removed the data, but not when it was only read again. */
  onChosen?: () => void;
  /** Counts the user's choices. Each one supersedes every read that began before it. */
  private turn = 0;
  /** Settles when the latest choice has ended, however it did. */
  private choosing?: Promise<void>;
  /** The id of the latest refresh to be accepted. Ids rise, so an earlier one that ends later is known. */
  private lastRefresh = 0;

  constructor(
    readonly kind: TableKind,
    private readonly engine: Engine,
    private readonly workbook?: Workbook,
  ) {
    super(EMPTY);
  }

  /** Replaces the data of all these sources at once, or of none. `find` gives an input for each, in order. */
  static chooseTogether(targets: DataSource[], find: () => Promise<Input[]>, stage: Stage): Promise<void> {
    return DataSource.choose(targets, async (ids) => {
      const inputs = await find();
      const states = [];
      for (const [index, target] of targets.entries())
        states.push(await target.load(inputs[index], ids[index], stage));
      return states;
    });
  }

  private static async choose(
    targets: DataSource[],
    read: (ids: number[]) => Promise<DataSourceState[]>,
  ): Promise<void> {
    let end!: () => void;
    const choosing = new Promise<void>((resolve) => (end = resolve));
    const ids = targets.map(({ engine }) => engine.newId());
    const turns = targets.map((target) => {
      target.choosing = choosing;
      return ++target.turn;
    });
    try {
      const states = await read(ids);
      targets.forEach((target, index) => target.checkTurn(turns[index]));
      targets.forEach((target, index) => target.replace(states[index]));
    } finally {
      targets.forEach((target, index) => {
        target.releaseUnlessHeld(ids[index]);
        if (target.choosing === choosing) target.choosing = undefined;
      });
      end();
    }
    for (const target of targets) target.onChosen?.();
  }

  /** Takes a saved choice. The page also loads unseen, for the formulas alone, so a large one is not read yet. */
  restore(source: Source, corrections: Corrections): void {
    this.update({ label: source.label, source, corrections });
    if (isQuickToRead(source)) this.reload();
  }

  /** For a view that is about to show the data: reads it if it has not been read, or if that is quick. */
  catchUp(): void {
    const { source, held } = this.get();
    const busy = this.choosing ?? this.runner.get().progress;
    if (source && !busy && (!held || isQuickToRead(source))) this.reload();
  }

  readonly reload = (): void => void this.runner.run((stage) => this.refresh(stage));

  /** The choice counts from now, though Excel may still be saying where the source is. */
  takeSource(source: Source | Promise<Source>, stage: Stage): Promise<void> {
    return DataSource.chooseTogether([this], async () => [await source], stage);
  }

  takeFiles(choice: FileChoice, stage: Stage): Promise<void> {
    return DataSource.chooseTogether([this], async () => [choice], stage);
  }

  correct(corrections: Corrections, stage: Stage): Promise<void> {
    const { label, source, sheets, held } = this.get();
    return DataSource.choose([this], async () => [
      await this.parse(held!.id, { label, source, sheets, corrections }, stage),
    ]);
  }

  /** Makes one of a watchlist's tickers the prices of every tab, or with none goes back to the list. */
  readonly openTicker = (ticker: string | undefined): void => {
    const { dataset } = this.get();
    this.update({ dataset: dataset && { ...dataset, ticker } });
  };

  readonly clear = (): void => {
    this.turn++;
    this.choosing = undefined;
    this.runner.reset();
    this.replace(EMPTY);
    this.onChosen?.();
  };

  /** Reads the workbook's cells again, since they may have been edited. Data that is being chosen comes first. */
  async refresh(stage: Stage): Promise<void> {
    while (this.choosing) await cancellable(this.choosing, stage(this.reading));
    const [{ source, corrections }, turn] = [this.get(), this.turn];
    if (!source) return;
    const id = this.engine.newId();
    try {
      const choice = { ...(await this.readCells(source, id, stage)), corrections };
      const state = (await this.isHeld(choice.source, id, stage))
        ? undefined
        : await this.parse(id, choice, stage);
      this.checkTurn(turn);
      if (id < this.lastRefresh) return;
      this.lastRefresh = id;
      if (!state) return;
      const ticker = state.summary?.tickers?.find((name) => name === this.get().dataset?.ticker);
      this.replace(ticker ? { ...state, dataset: { ...state.dataset!, ticker } } : state);
    } finally {
      this.releaseUnlessHeld(id);
    }
  }

  /** The data as it now stands, if any is chosen. Data that is chosen but unreadable is never just left out. */
  async current(stage: Stage): Promise<Dataset | undefined> {
    const before = this.get();
    await this.refresh(stage);
    const after = this.get();
    const title = DATA_TITLES[this.kind];
    if (after.error)
      throw new RangevolError("input", `${title}: ${after.error.message}`, after.error.row, this.kind);
    if (after !== before && after.droppedCorrections)
      throw badInput(
        `${title}: the columns have moved since you corrected them. Check them, then try again.`,
      );
    return after.dataset;
  }

  private get reading(): string {
    return `Reading the ${DATA_TITLES[this.kind].toLowerCase()}`;
  }

  private async load(input: Input, id: number, stage: Stage): Promise<DataSourceState> {
    if (!input) return EMPTY;
    if ("kind" in input)
      return this.parse(id, { ...(await this.readCells(input, id, stage)), corrections: {} }, stage);
    const sheets = await this.engine.call(
      "addFiles",
      { id, kind: this.kind, choice: input },
      stage(this.reading),
    );
    const [file, ...others] = input.files;
    const label = others.length > 0 ? `${file.name} and ${counted(others.length, "other file")}` : file.name;
    return this.parse(id, { label, sheets: sheets && { ...sheets, file }, corrections: {} }, stage);
  }

  /** Puts a source's cells in the worker under `id`, and says where they now are. */
  private async readCells(
    chosen: Source,
    id: number,
    stage: Stage,
  ): Promise<{ label: string; source: Source }> {
    const reading = await this.workbook!.read(chosen, stage(this.reading));
    await sendCells(this.engine, id, reading, stage(this.reading));
    return { label: reading.source.label, source: reading.source };
  }

  private async isHeld({ reference, address }: Source, id: number, stage: Stage): Promise<boolean> {
    const { held, source } = this.get();
    if (!held || source?.reference !== reference || source.address !== address) return false;
    const same = await this.engine.call("sameCells", [held.id, id], stage(this.reading));
    // Another refresh may have replaced the cells that these were compared with.
    return same && this.get().held === held;
  }

  private async parse(id: number, choice: Choice, stage: Stage): Promise<DataSourceState> {
    const headers = await this.engine.call("headers", id, stage(this.reading));
    const fit = stillFit(choice.corrections, headers);
    const corrections = fit ? choice.corrections : {};
    const dataset = { id, columns: columnsOf(corrections) };
    const { value, error } = await this.engine.call(
      "parse",
      { kind: this.kind, dataset },
      stage(this.reading),
    );
    return {
      ...choice,
      corrections,
      droppedCorrections: !fit,
      held: { id, headers },
      ...(error ? { error } : { dataset, summary: value }),
    };
  }

  private checkTurn(turn: number): void {
    if (turn !== this.turn) throw superseded();
  }

  private releaseUnlessHeld(id: number): void {
    if (this.get().held?.id !== id) this.engine.release(id);
  }

  private replace(state: DataSourceState): void {
    const { held } = this.get();
    this.update({ ...EMPTY, ...state });
    if (held && held.id !== state.held?.id) this.engine.release(held.id);
  }
}

/** Copying to the worker holds this thread, so the cells go a few milliseconds' worth at a time. */
const CELLS_PER_MESSAGE = 20_000;

async function sendCells(engine: Engine, id: number, reading: Reading, job: Job): Promise<void> {
  const { cells, date1904 } = reading;
  const step = Math.ceil(CELLS_PER_MESSAGE / cells[0].length);
  for (let from = 0; from < cells.length; from += step) {
    const rows = cells.slice(from, from + step);
    await engine.call("addRows", { id, rows, date1904 }, { signal: job.signal });
    job.onProgress?.((from + rows.length) / cells.length);
  }
}
