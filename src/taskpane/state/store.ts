import { useSyncExternalStore } from "react";

/** A value that outlives components, and that running jobs can read without going stale. */
export class Store<Value extends object> {
  private readonly listeners = new Set<() => void>();

  constructor(private value: Value) {}

  readonly get = (): Value => this.value;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  readonly update = (change: Partial<Value>): void => {
    this.value = { ...this.value, ...change };
    this.listeners.forEach((listener) => listener());
  };
}

export function useStore<Value extends object>(store: Store<Value>): Value {
  return useSyncExternalStore(store.subscribe, store.get);
}
