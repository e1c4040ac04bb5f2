import { useContext, useEffect, useRef, useState, type KeyboardEvent, type ReactElement } from "react";
import uPlot from "uplot";
import { AppearanceContext } from "./appearance";
import { dataOf, optionsOf, penOf, type Pen, type Plot, type Series } from "./chart-options";
import "uplot/dist/uPlot.min.css";

function Swatch({ shape, pen }: { shape: Series["shape"]; pen: Pen }): ReactElement {
  return (
    <svg width="22" height="10" aria-hidden="true" style={{ stroke: pen.colour, fill: pen.colour }}>
      {shape === "dots" || shape === "specks" ? (
        <circle cx="11" cy="5" r="3.5" />
      ) : shape === "steps" ? (
        <rect x="6" y="1" width="10" height="8" fillOpacity="0.33" />
      ) : (
        <path d="M0 5H22" strokeWidth="2" strokeDasharray={pen.dash.join(" ")} />
      )}
    </svg>
  );
}

interface LegendProps {
  plot: Plot;
  /** The point whose values are shown, if any. */
  index?: number;
  /** Has a screen reader speak each new point. */
  spoken: boolean;
}

function ChartLegend({ plot, index, spoken }: LegendProps): ReactElement {
  const appearance = useContext(AppearanceContext);
  const valueAt = ({ values, lows }: Series, point: number): string => {
    if (Number.isNaN(values[point])) return "–";
    return (lows ? `${plot.y.show(lows[point])} to ` : "") + plot.y.show(values[point]);
  };
  return (
    <div className="legend" aria-live={spoken ? "polite" : "off"} aria-atomic="true">
      {plot.series.map((series, place) => (
        <span key={series.label}>
          <Swatch shape={series.lows ? "steps" : series.shape} pen={penOf(series, place, appearance)} />
          {series.label}
          {index !== undefined && <b>{valueAt(series, index)}</b>}
        </span>
      ))}
      {index !== undefined && <span>{plot.x.show(plot.x.values[index])}</span>}
    </div>
  );
}

const KEY_STEPS: Record<string, (count: number) => number> = {
  ArrowLeft: () => -1,
  ArrowRight: () => 1,
  PageUp: (count) => -Math.ceil(count / 10),
  PageDown: (count) => Math.ceil(count / 10),
  Home: (count) => -count,
  End: (count) => count,
};

interface Props {
  label: string;
  /** The chart is drawn again whenever this is a new object. */
  plot: Plot;
}

/** The legend shows the values under the pointer, or where the arrow keys have moved, or else the latest. */
export function Chart({ label, plot }: Props): ReactElement {
  const appearance = useContext(AppearanceContext);
  const frame = useRef<HTMLDivElement>(null);
  const chart = useRef<uPlot>();
  const [cursor, setCursor] = useState<number>();
  const [focused, setFocused] = useState(false);
  const count = plot.x.values.length;

  useEffect(() => {
    const element = frame.current!;
    const hooks = { setCursor: [(drawn: uPlot) => setCursor(drawn.cursor.idx ?? undefined)] };
    const options = { ...optionsOf(plot, appearance, element.clientWidth || 300), hooks };
    const drawn = (chart.current = new uPlot(options, dataOf(plot), element));
    const observer = new ResizeObserver(() => {
      const width = element.clientWidth;
      if (width > 0 && width !== drawn.width) drawn.setSize({ width, height: drawn.height });
    });
    observer.observe(element);
    return () => {
      observer.disconnect();
      drawn.destroy();
    };
  }, [plot, appearance]);

  function onKeyDown(event: KeyboardEvent): void {
    const [step, drawn] = [KEY_STEPS[event.key]?.(count), chart.current];
    if (!step || !drawn) return;
    event.preventDefault();
    const next = Math.max(0, Math.min(count - 1, (cursor ?? count - 1) + step));
    drawn.setCursor({ left: drawn.valToPos(drawn.data[0][next], "x"), top: 1 });
    setCursor(next);
  }

  const resting = plot.x.scale === "date" && count > 0 ? count - 1 : undefined;
  return (
    <div className="stack tight">
      <div
        ref={frame}
        className="chart"
        role="img"
        aria-label={`${label}. The arrow keys read its values.`}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onFocus={() => setFocused(true)}
        onBlur={() => setFocused(false)}
      />
      <ChartLegend
        plot={plot}
        index={cursor !== undefined && cursor < count ? cursor : resting}
        spoken={focused}
      />
    </div>
  );
}
