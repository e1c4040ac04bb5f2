import { badInput } from "../../core/errors";
import type { Engine } from "../engine/engine";
import { ProblemError, type Problem } from "../problem";
import { Runner, type Stage } from "../state/runner";
import { Store } from "../state/store";
import { areaOf } from "../workbook/area";
import type { Source, Workbook } from "../workbook/workbook";
import { columnsOf, stillFit, type Corrections } from "./corrections";
import { DATA_TITLES, type DataKind, type Dataset } from "./kinds";
import { sendCells, sendFile } from "./send-cells";
import type { Understanding } from "./understanding";

export interface SlotState {
  /** Names the chosen data for people. Absent while none is chosen. */
  label?: string;
  /** Absent for a file. */
  source?: Source;
  corrections: Corrections;
  /** The cells in the worker, once they have been read. */
  held?: { id: number; headers: readonly string[] };
  /** These two are there when the cells made sense, and `problem` is when they did not. */
  dataset?: Dataset;
  understanding?: Understanding;
  problem?: Problem;
  /** The sheet's columns moved, so the corrections were dropped. */
  droppedCorrections?: boolean;
}

type Choice = Pick<SlotState, "label" | "source" | "corrections">;

const MOST_CELLS_UNASKED = 200_000;

function isQuickToRead({ address }: Source): boolean {
  const { rows, columns } = areaOf(address);
  return rows * columns <= MOST_CELLS_UNASKED;
}

const EMPTY: SlotState = {
  label: undefined,
  source: undefined,
  corrections: {},
  held: undefined,
  dataset: undefined,
  understanding: undefined,
  problem: undefined,
  droppedCorrections: false,
};

/** The data chosen for one purpose. A choice that fails or is cancelled leaves the one before it in place. */
export class Slot extends Store<SlotState> {
  readonly runner = new Runner();
  /** Counts the user's choices, so that a slow read cannot undo a later one. */
  private turn = 0;

  constructor(
    readonly kind: DataKind,
    private readonly engine: Engine,
    private readonly workbook?: Workbook,
  ) {
    super(EMPTY);
  }

  /** Takes a saved choice. The page also loads unseen, for the formulas alone, so a large one is not read yet. */
  restore(source: Source, corrections: Corrections): void {
    this.update({ label: source.label, source, corrections });
    if (isQuickToRead(source)) this.reload();
  }

  /** For a view that is about to show the data: reads it if it has not been read, or if that is quick. */
  catchUp(): void {
    const { source, held } = this.get();
    if (source && !this.runner.get().progress && (!held || isQuickToRead(source))) this.reload();
  }

  readonly reload = (): void => void this.runner.run((stage) => this.refresh(stage));

  async takeSource(source: Source, stage: Stage): Promise<void> {
    this.turn++;
    await this.readSource(source, {}, stage);
  }

  async takeFile(file: File, stage: Stage): Promise<void> {
    this.turn++;
    await this.withNewId(async (id, turn) => {
      await sendFile(this.engine, id, file, stage(this.reading));
      await this.understand(id, { label: file.name, corrections: {} }, turn, stage);
    });
  }

  async correct(corrections: Corrections, stage: Stage): Promise<void> {
    const { label, source, held } = this.get();
    await this.understand(held!.id, { label, source, corrections }, ++this.turn, stage);
  }

  /** Reads the workbook's cells again, since they may have been edited. */
  async refresh(stage: Stage): Promise<void> {
    const { source, corrections } = this.get();
    if (source) await this.readSource(source, corrections, stage);
  }

  /** The data as it now stands, if any is chosen. Data that is chosen but unreadable is never just left out. */
  async current(stage: Stage): Promise<Dataset | undefined> {
    const before = this.get();
    await this.refresh(stage);
    const after = this.get();
    const title = DATA_TITLES[this.kind];
    if (after.problem)
      throw new ProblemError({ ...after.problem, message: `${title}: ${after.problem.message}` });
    if (after !== before && after.droppedCorrections)
      throw badInput(
        `${title}: the columns have moved since you corrected them. Check them, then try again.`,
      );
    return after.dataset;
  }

  readonly clear = (): void => {
    this.turn++;
    this.runner.reset();
    this.replace(EMPTY);
  };

  private get reading(): string {
    return `Reading the ${DATA_TITLES[this.kind].toLowerCase()}`;
  }

  private readSource(chosen: Source, corrections: Corrections, stage: Stage): Promise<void> {
    const isRefresh = chosen === this.get().source;
    return this.withNewId(async (id, turn) => {
      const reading = await this.workbook!.read(chosen, stage(this.reading));
      await sendCells(this.engine, id, reading, stage(this.reading));
      const { held, source } = this.get();
      const isSame =
        isRefresh &&
        held &&
        source?.reference === reading.source.reference &&
        source.address === reading.source.address &&
        (await this.engine.call("sameCells", [held.id, id], stage(this.reading)));
      if (isSame) return;
      const choice = { label: reading.source.label, source: reading.source, corrections };
      await this.understand(id, choice, turn, stage);
    });
  }

  private async withNewId(fill: (id: number, turn: number) => Promise<void>): Promise<void> {
    const id = this.engine.newId();
    try {
      await fill(id, this.turn);
    } finally {
      if (this.get().held?.id !== id) this.engine.release(id);
    }
  }

  private async understand(id: number, choice: Choice, turn: number, stage: Stage): Promise<void> {
    const headers = await this.engine.call("headers", id, stage(this.reading));
    const fit = stillFit(choice.corrections, headers);
    const corrections = fit ? choice.corrections : {};
    const dataset = { id, columns: columnsOf(corrections) };
    const { value, problem } = await this.engine.call(
      "understand",
      { kind: this.kind, dataset },
      stage(this.reading),
    );
    if (turn !== this.turn) throw badInput("Other data was chosen meanwhile. Try again.");
    this.replace({
      ...choice,
      corrections,
      droppedCorrections: !fit,
      held: { id, headers },
      ...(problem ? { problem } : { dataset, understanding: value }),
    });
  }

  private replace(state: SlotState): void {
    const { held } = this.get();
    this.update({ ...EMPTY, ...state });
    if (held && held.id !== state.held?.id) this.engine.release(held.id);
  }
}
