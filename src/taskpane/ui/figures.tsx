import type { ReactElement } from "react";

export interface Figure {
  label: string;
  text: string;
  /** Colours the figure as a gain or a loss. */
  sign?: number;
}

export const signClass = (sign = 0): string => (sign > 0 ? "gain" : sign < 0 ? "loss" : "");

/** Labelled values: the few `headline` ones large, side by side, and others as a list. */
export function Figures({ figures, headline }: { figures: Figure[]; headline?: boolean }): ReactElement {
  return (
    <dl className={headline ? "headline" : "figures"}>
      {figures.map(({ label, text, sign }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd className={signClass(sign)}>{text}</dd>
        </div>
      ))}
    </dl>
  );
}
