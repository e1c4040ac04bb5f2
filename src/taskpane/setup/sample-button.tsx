import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { useServices } from "../services";
import { useBusy } from "../ui/use-runner";
import { loadSample } from "./load-sample";

export function SampleButton({ primary }: { primary?: boolean }): ReactElement {
  const services = useServices();
  const { sampleRunner } = services;
  return (
    <div className="actions">
      <Button
        appearance={primary ? "primary" : "secondary"}
        disabledFocusable={useBusy(sampleRunner)}
        onClick={() => sampleRunner.run((stage) => loadSample(services, stage))}
      >
        Load sample
      </Button>
    </div>
  );
}
