import { ChevronDown16Regular } from "@fluentui/react-icons/svg/chevron-down";
import { ChevronRight16Regular } from "@fluentui/react-icons/svg/chevron-right";
import { useState, type ReactElement, type ReactNode } from "react";

interface Props {
  title: string;
  /** Unfolds it when this turns true, as when something inside needs attention. */
  insist?: boolean;
  children: ReactNode;
}

export function Fold({ title, insist = false, children }: Props): ReactElement {
  const [open, setOpen] = useState(insist);
  const [insisted, setInsisted] = useState(insist);
  if (insist !== insisted) {
    setInsisted(insist);
    if (insist) setOpen(true);
  }
  return (
    <div className="stack tight">
      <button type="button" className="fold" aria-expanded={open} onClick={() => setOpen(!open)}>
        {open ? <ChevronDown16Regular /> : <ChevronRight16Regular />}
        {title}
      </button>
      {open && children}
    </div>
  );
}
