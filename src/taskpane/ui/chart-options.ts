import { webLightTheme } from "@fluentui/react-components";
import uPlot from "uplot";
import { SECONDS_PER_DAY as DAY, UNIX_EPOCH } from "../../core/calendar";
import type { Appearance } from "./appearance";

export interface Series {
  label: string;
  /** NaN leaves a gap. */
  values: ArrayLike<number>;
  /** Makes it a shaded band, from these up to `values`. */
  lows?: ArrayLike<number>;
  shape?: "line" | "dashed" | "area" | "steps" | "dots" | "specks";
  /** Its place in the palette, when that is not its place in the list. */
  colour?: number;
}

export interface Axis {
  /** A value in the legend. */
  show: (value: number) => string;
  /** A tick, when that is shorter. */
  tick?: (value: number) => string;
}

export interface Plot {
  /** "date" takes Excel serials. "category" has a tick at each value, evenly spaced. */
  x: Axis & { values: ArrayLike<number>; scale: "date" | "linear" | "category" };
  /** Values over `ceiling` run off the chart, which then starts at 0. */
  y: Axis & { ceiling?: number };
  series: Series[];
  /** A stretch of a linear x axis, to be shaded. */
  band?: [from: number, to: number];
}

export interface Pen {
  colour: string;
  dash: number[];
}

// Each has a contrast of at least 3 with its background.
const ON_LIGHT = "#107c41 #0f6cbd #c2540a #8442b8 #b8236f #00838c #8a6d00 #5b5fc7 #616161 #242424".split(" ");
const ON_DARK = "#5ec98a #62abf5 #f7934d #c394ea #f07ab6 #4cc9d1 #dcbc3c #9ea2ff #adadad #ffffff".split(" ");
const DASHES = [[], [6, 3], [2, 3], [9, 3, 2, 3], [12, 5], [2, 7], [5, 7], [9, 3, 2, 3, 2, 3], [16, 3]];

/** Under forced colours every line takes the text's colour, and its dashes tell it apart. */
export function penOf(series: Series, index: number, { dark, forced }: Appearance): Pen {
  if (forced)
    return { colour: "CanvasText", dash: series.shape === "steps" ? [] : DASHES[index % DASHES.length] };
  const palette = dark ? ON_DARK : ON_LIGHT;
  const colour = palette[(series.colour ?? index) % palette.length];
  return { colour, dash: series.shape === "dashed" ? DASHES[1] : [] };
}

const HEIGHT = 190;
const FONT = `11px ${webLightTheme.fontFamilyBase}`;

/** By the least spacing of ticks: their text, then what a new year, month and day adds to it. */
const DATE_TICKS = [
  [365 * DAY, "{YYYY}", null, null, null, null, null, null, 1],
  [28 * DAY, "{MMM}", "\n{YYYY}", null, null, null, null, null, 1],
  [DAY, "{D} {MMM}", "\n{YYYY}", null, null, null, null, null, 1],
  [0.001, "{HH}:{mm}", "\n{D} {MMM}", null, "\n{D} {MMM}", null, null, null, 1],
];

export function dataOf({ x, series }: Plot): uPlot.AlignedData {
  const position = {
    date: (serial: number) => (serial - UNIX_EPOCH) * DAY,
    linear: (value: number) => value,
    category: (_: number, index: number) => index,
  }[x.scale];
  const gapped = ({ values }: Series) => Array.from(values, (value) => (Number.isNaN(value) ? null : value));
  const lows = series.flatMap((band) => (band.lows ? [{ ...band, values: band.lows }] : []));
  return [Array.from(x.values, position), ...[...series, ...lows].map(gapped)];
}

function seriesOptions(series: Series, pen: Pen, forced: boolean, few: boolean): uPlot.Series {
  const { shape = "line" } = series;
  const tint = (alpha: string): string | undefined => (forced ? undefined : pen.colour + alpha);
  const line = { stroke: pen.colour, dash: pen.dash.map((length) => length * devicePixelRatio), width: 1.5 };
  const points = { show: few, size: 4, fill: pen.colour };
  if (series.lows) return { ...line, width: forced ? 1 : 0, points: { show: false } };
  if (shape === "area") return { ...line, points, fill: tint("26") };
  const size = { dots: 8, specks: 4 }[shape as string];
  if (size) return { ...line, paths: () => null, points: { ...points, show: true, size } };
  if (shape !== "steps") return { ...line, points };
  const paths = uPlot.paths.stepped?.({ align: 1 });
  return { ...line, width: 1, fill: tint("40"), paths, points: { show: false } };
}

function xTicks({ x }: Plot): uPlot.Axis {
  const tick = x.tick ?? x.show;
  if (x.scale === "date") {
    // A few days would otherwise be ticked by the hour.
    const least = Array.from(x.values).every(Number.isInteger) ? 0.9 * DAY : 0;
    const space: uPlot.Axis.Space = (_, __, from, to, width) => Math.max(52, (width * least) / (to - from));
    return { values: DATE_TICKS, size: 40, space };
  }
  if (x.scale === "linear") return { values: (_, ticks) => ticks.map(tick), size: 26 };
  const splits = Array.from(x.values, (_, index) => index);
  return { splits: () => splits, values: () => Array.from(x.values, tick), size: 26 };
}

function shading([from, to]: [number, number]): uPlot.Plugin {
  const drawClear = (drawn: uPlot): void => {
    const { left, top, width, height } = drawn.bbox;
    const [start, end] = [from, to].map((x) =>
      Math.max(left, Math.min(drawn.valToPos(x, "x", true), left + width)),
    );
    drawn.ctx.save();
    drawn.ctx.fillStyle = "#8080802e";
    drawn.ctx.fillRect(start, top, end - start, height);
    drawn.ctx.restore();
  };
  return { hooks: { drawClear } };
}

export function optionsOf(plot: Plot, appearance: Appearance, width: number): uPlot.Options {
  const { dark, forced } = appearance;
  const grid = { stroke: forced ? "#80808066" : dark ? "#ffffff1f" : "#00000014", width: 1 };
  const stroke = forced ? "CanvasText" : dark ? "#c8c8c8" : "#616161";
  const axis: uPlot.Axis = { stroke, font: FONT, grid, ticks: { show: false }, gap: 6 };
  const count = plot.x.values.length;
  const widest = (ticks: string[] | null): number =>
    Math.max(3, ...(ticks ?? []).map(({ length }) => length));
  const drawn = plot.series.map((series, index) =>
    seriesOptions(series, penOf(series, index, appearance), forced, count < 10),
  );
  // uPlot shades between two series, so each band's lower edge comes after all the others.
  const banded = [...plot.series.keys()].filter((index) => plot.series[index].lows);
  const bands = banded.map((index, nth): uPlot.Band => ({
    series: [1 + index, 1 + drawn.length + nth],
    fill: forced ? "transparent" : `${penOf(plot.series[index], index, appearance).colour}30`,
  }));
  return {
    width,
    height: HEIGHT,
    padding: [8, plot.x.scale === "linear" ? 28 : 14, 0, 0],
    legend: { show: false },
    plugins: plot.band ? [shading(plot.band)] : [],
    cursor: { y: false, drag: { x: false, y: false }, points: { show: !forced } },
    // A serial has no time zone, so its ticks must not take the machine's.
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
    scales: {
      x: {
        time: plot.x.scale === "date",
        ...(plot.x.scale === "category" && { range: [-0.3, count - 0.7] }),
      },
      ...(plot.y.ceiling && { y: { range: [0, plot.y.ceiling] } }),
    },
    axes: [
      { ...axis, ...xTicks(plot), grid: { show: false } },
      {
        ...axis,
        values: (_, ticks) => ticks.map(plot.y.tick ?? plot.y.show),
        size: (_, ticks) => 10 + 6.5 * widest(ticks),
      },
    ],
    series: [{}, ...drawn, ...banded.map((index) => ({ ...drawn[index] }))],
    bands,
  };
}
