import { Button, ProgressBar } from "@fluentui/react-components";
import { useEffect, useLayoutEffect, useRef, useState, type ReactElement } from "react";
import { ProblemNotice } from "../data/problem-notice";
import type { Progress, Runner } from "../state/runner";
import { useStore } from "../state/store";
import { Notice } from "./notice";

/** Work that ends sooner shows no progress, which would only make the page jump. */
const BRIEF_MS = 250;

function useHasLasted(running: boolean): boolean {
  const [lasted, setLasted] = useState(false);
  useEffect(() => {
    if (!running) return setLasted(false);
    const timer = setTimeout(() => setLasted(true), BRIEF_MS);
    return () => clearTimeout(timer);
  }, [running]);
  return lasted;
}

function Running({ progress, onCancel }: { progress: Progress; onCancel: () => void }): ReactElement {
  const cancelButton = useRef<HTMLButtonElement>(null);
  // When Cancel goes away with the focus on it, the keyboard returns to whatever started the run.
  useLayoutEffect(() => {
    const [starter, button] = [document.activeElement, cancelButton.current];
    return () => {
      if (document.activeElement === button && starter instanceof HTMLElement) starter.focus();
    };
  }, []);
  const text = progress.waiting
    ? "Waiting for Excel. Press Enter or Esc to finish editing the cell."
    : `${progress.stage}…`;
  return (
    <div className="running">
      <div className="stack tight">
        <p className="note" role="status">
          {text}
        </p>
        <ProgressBar value={progress.share} thickness="large" aria-label={progress.stage} />
      </div>
      <Button ref={cancelButton} size="small" onClick={onCancel}>
        Cancel
      </Button>
    </div>
  );
}

/** A run's progress with its Cancel button, and then how it ended. */
export function RunStatus({ runner }: { runner: Runner }): ReactElement | null {
  const { progress, problem, cancelled, message } = useStore(runner);
  const lasted = useHasLasted(progress !== undefined);
  if (progress) return lasted ? <Running progress={progress} onCancel={runner.cancel} /> : null;
  if (problem) return <ProblemNotice problem={problem} />;
  if (cancelled) return <Notice tone="info">Cancelled.</Notice>;
  return message ? <Notice tone="success">{message}</Notice> : null;
}
