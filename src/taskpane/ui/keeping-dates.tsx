import type { ReactElement } from "react";

const ISO_DATE = /(\d{4}-\d\d-\d\d)/;

/** Running text whose dates are not broken at their hyphens. */
export function KeepingDates({ text }: { text: string }): ReactElement {
  const parts = text.split(ISO_DATE).map((part, index) =>
    index % 2 === 0 ? (
      part
    ) : (
      <span key={index} className="unbroken">
        {part}
      </span>
    ),
  );
  return <>{parts}</>;
}
