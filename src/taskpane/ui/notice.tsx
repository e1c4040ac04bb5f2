import { CheckmarkCircle16Filled } from "@fluentui/react-icons/svg/checkmark-circle";
import { ErrorCircle16Filled } from "@fluentui/react-icons/svg/error-circle";
import { Info16Regular } from "@fluentui/react-icons/svg/info";
import { Warning16Filled } from "@fluentui/react-icons/svg/warning";
import type { ReactElement, ReactNode } from "react";

const ICONS = {
  error: ErrorCircle16Filled,
  warning: Warning16Filled,
  info: Info16Regular,
  success: CheckmarkCircle16Filled,
};

export type Tone = keyof typeof ICONS;

export function ToneIcon({ tone, label }: { tone: Tone; label?: string }): ReactElement {
  const Icon = ICONS[tone];
  return <Icon className={`tone ${tone}`} aria-label={label} />;
}

/** A message that screen readers speak when it appears. */
export function Notice({ tone, children }: { tone: Tone; children: ReactNode }): ReactElement {
  return (
    <div className={`notice ${tone}`} role={tone === "error" ? "alert" : "status"}>
      <ToneIcon tone={tone} />
      <div>{children}</div>
    </div>
  );
}
