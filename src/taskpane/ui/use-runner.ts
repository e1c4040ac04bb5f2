import { useEffect, useState, useSyncExternalStore } from "react";
import { Runner } from "../state/runner";

export function useBusy(runner: Runner): boolean {
  return useSyncExternalStore(runner.subscribe, () => runner.get().progress !== undefined);
}

/** A runner that lives as long as the component, and whether it is busy. */
export function useRunner(): [Runner, boolean] {
  const [runner] = useState(() => new Runner());
  useEffect(() => runner.reset, [runner]);
  return [runner, useBusy(runner)];
}
