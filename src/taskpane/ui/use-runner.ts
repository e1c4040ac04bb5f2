import { useEffect, useState } from "react";
import { Runner } from "../state/runner";
import { useStore } from "../state/store";

/** A runner that lives as long as the component, and whether it is busy. */
export function useRunner(): [Runner, boolean] {
  const [runner] = useState(() => new Runner());
  useEffect(() => runner.reset, [runner]);
  return [runner, useStore(runner).progress !== undefined];
}
