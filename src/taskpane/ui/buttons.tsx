import { Button, Link } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";

/** A button within running text. */
export function TextLink(props: { onClick: () => void; children: ReactNode }): ReactElement {
  return <Link as="button" inline className="text-link" {...props} />;
}

export function IconButton({
  label,
  ...props
}: {
  label: string;
  icon: ReactElement;
  onClick: () => void;
  disabledFocusable?: boolean;
}): ReactElement {
  return <Button size="small" appearance="subtle" aria-label={label} title={label} {...props} />;
}
