import { useEffect, useRef, type ReactElement } from "react";
import { useServices, useSlot } from "../services";
import { useStore } from "../state/store";
import { RunStatus } from "../ui/run-status";
import { SampleButton } from "./sample-button";

/** Offers the sample until there is data, then says how loading it went. */
export function Welcome(): ReactElement | null {
  const { workbook, sampleRunner } = useServices();
  const { progress, problem, message } = useStore(sampleRunner);
  const chosen = [useSlot("quotes"), useSlot("prices")].some(({ label }) => label !== undefined);
  const frame = useRef<HTMLDivElement>(null);
  const offering = !chosen || Boolean(progress ?? problem);

  // The button goes once it has worked, and the keyboard must not be sent back to the top with it.
  useEffect(() => {
    if (message && document.hasFocus() && document.activeElement === document.body) frame.current?.focus();
  }, [message]);

  if (!offering && !message) return null;
  return (
    <div ref={frame} className={offering ? "section stack welcome" : "section"} tabIndex={-1}>
      {offering && (
        <>
          <div>
            <h2>Start with the sample</h2>
            <p>
              {workbook
                ? "Add sheets of simulated prices, option quotes and live formulas, or choose your own data."
                : "Try simulated prices and option quotes, or open your own files."}{" "}
              Your data stays on this machine.
            </p>
          </div>
          <SampleButton primary />
        </>
      )}
      <RunStatus runner={sampleRunner} />
    </div>
  );
}
