import { createContext, useContext } from "react";
import type { TableKind } from "../../core/errors";
import type { Engine } from "../engine/engine";
import type { Preferences } from "../state/preferences";
import type { Runner } from "../state/runner";
import type { Saver } from "../state/saver";
import { useStore, type Store } from "../state/store";
import type { Workbook } from "../workbook/workbook";
import type { DataSource, DataSourceState } from "./data-source";

export interface Services {
  /** Absent outside Excel. */
  workbook?: Workbook;
  /** The page is inside Office, but has no workbook because office.js did not load. */
  officeJsFailed: boolean;
  engine: Engine;
  data: Record<TableKind, DataSource>;
  preferences: Store<Preferences>;
  saver: Saver;
  /** Loads the sample, which several tabs offer. */
  sampleRunner: Runner;
}

export const ServicesContext = createContext<Services | undefined>(undefined);

export function useServices(): Services {
  return useContext(ServicesContext)!;
}

export function useDataSource(kind: TableKind): DataSourceState {
  return useStore(useServices().data[kind]);
}

/** One group of preferences, and a function that changes some of them. */
export function usePreferences<Group extends keyof Preferences>(
  group: Group,
): [Preferences[Group], (change: Partial<Preferences[Group]>) => void] {
  const { preferences } = useServices();
  return [
    useStore(preferences)[group],
    (change) => preferences.update({ [group]: { ...preferences.get()[group], ...change } }),
  ];
}

/** Lets one tab send the user to another, which it may not import. */
export const OpenTabContext = createContext<(name: "Chain") => void>(() => undefined);

export const useOpenTab = (): ((name: "Chain") => void) => useContext(OpenTabContext);
