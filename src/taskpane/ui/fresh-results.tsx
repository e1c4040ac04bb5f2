import { useEffect, useRef, type ReactElement, type ReactNode } from "react";
import { Notice } from "./notice";

interface Props {
  label: string;
  /** The data or the settings are no longer the ones that gave these results. */
  outdated: boolean;
  children: ReactNode;
}

/** Results that have just come. They take the view, and the focus unless the user is typing. */
export function FreshResults({ label, outdated, children }: Props): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (document.activeElement instanceof HTMLInputElement) return;
    const results = frame.current!;
    // scrollIntoView would also scroll the page around the add-in's frame.
    results.closest(".panel")?.scrollTo({ top: results.offsetTop });
    if (document.hasFocus()) results.focus({ preventScroll: true });
  }, []);
  return (
    <div ref={frame} className="results" role="group" aria-label={label} tabIndex={-1}>
      {outdated && (
        <div className="section">
          <Notice tone="warning">The data or settings have changed since this run. Run it again.</Notice>
        </div>
      )}
      {children}
    </div>
  );
}
