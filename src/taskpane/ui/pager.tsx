import { ChevronLeft16Regular } from "@fluentui/react-icons/svg/chevron-left";
import { ChevronRight16Regular } from "@fluentui/react-icons/svg/chevron-right";
import type { ReactElement } from "react";
import { showCount } from "../../core/errors";
import { IconButton } from "./buttons";

interface Props {
  /** The index of the first item on the page. */
  from: number;
  size: number;
  total: number;
  onMove: (from: number) => void;
}

export function Pager({ from, size, total, onMove }: Props): ReactElement | null {
  if (total <= size) return null;
  const turn = (label: string, icon: ReactElement, to: number): ReactElement => (
    <IconButton
      label={label}
      icon={icon}
      disabledFocusable={to < 0 || to >= total}
      onClick={() => onMove(to)}
    />
  );
  return (
    <div className="pager">
      <span className="note" role="status">
        {showCount(from + 1)}–{showCount(Math.min(total, from + size))} of {showCount(total)}
      </span>
      {turn("Previous page", <ChevronLeft16Regular />, from - size)}
      {turn("Next page", <ChevronRight16Regular />, from + size)}
    </div>
  );
}
