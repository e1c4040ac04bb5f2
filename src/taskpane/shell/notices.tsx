import { Button } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import { useServices } from "../data/services";
import { useStore } from "../state/store";
import { TextLink } from "../ui/buttons";
import { Notice } from "../ui/notice";
import type { Workbook } from "../workbook/workbook";

/** These stay above the tabs' scrolling, where room is short, so the user can put one away until it changes. */
function Warning({ text }: { text?: string }): ReactElement | null {
  const [dismissed, setDismissed] = useState<string>();
  if (!text && dismissed) setDismissed(undefined);
  if (!text || text === dismissed) return null;
  return (
    <div className="section">
      <Notice tone="warning">
        {text} <TextLink onClick={() => setDismissed(text)}>Dismiss</TextLink>
      </Notice>
    </div>
  );
}

function DateSystemWarning({ workbook }: { workbook: Workbook }): ReactElement {
  return <Warning text={useStore(workbook.dateSystem).warning} />;
}

function OfficeJsFailure(): ReactElement {
  const { host } = new URL(document.querySelector<HTMLScriptElement>("#office-js")!.src);
  return (
    <div className="section stack">
      <Notice tone="error">
        Microsoft's office.js did not load from {host}, so the RV formulas do not work and the pane cannot
        reach this workbook. Check your connection, or ask your administrator to allow that host. Then reload.
      </Notice>
      <div className="actions">
        <Button appearance="primary" onClick={() => location.reload()}>
          Reload
        </Button>
      </div>
    </div>
  );
}

/** What the user should know whichever tab is open. */
export function Notices(): ReactElement {
  const { workbook, officeJsFailed, saver } = useServices();
  const { notice, failure } = useStore(saver);
  return (
    <>
      {officeJsFailed && <OfficeJsFailure />}
      {workbook && <DateSystemWarning workbook={workbook} />}
      <Warning text={notice} />
      <Warning text={failure} />
    </>
  );
}
