// The pane also runs in a plain browser, perhaps with office.js out of reach. The formulas then register with nothing.
if (typeof CustomFunctions === "undefined") {
  Object.assign(globalThis, { CustomFunctions: { associate: () => undefined } });
}
