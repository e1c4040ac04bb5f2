import { createRoot } from "react-dom/client";
import { Slot } from "../data/slot";
import { connectEngine } from "../engine/connect";
import { Engine } from "../engine/engine";
import { ServicesContext, type Services } from "../services";
import { keepInWorkbook } from "../state/persistence";
import { DEFAULT_PREFERENCES } from "../state/preferences";
import { Runner } from "../state/runner";
import { Store } from "../state/store";
import "../styles/layout.css";
import "../styles/controls.css";
import "../styles/figures.css";
import { connectWorkbook } from "../workbook/connect";
import { App } from "./app";
import { Themed } from "./themed";

export async function start(root: HTMLElement): Promise<void> {
  const engine = new Engine(connectEngine);
  const workbook = await connectWorkbook();
  const services: Services = {
    workbook,
    engine,
    data: {
      quotes: new Slot("quotes", engine, workbook),
      prices: new Slot("prices", engine, workbook),
      rates: new Slot("rates", engine, workbook),
    },
    preferences: new Store(DEFAULT_PREFERENCES),
    saving: new Store({}),
    sampleRunner: new Runner(),
  };
  for (const slot of Object.values(services.data)) slot.subscribe(services.sampleRunner.dismiss);
  if (workbook) keepInWorkbook(services, workbook);
  createRoot(root).render(
    <ServicesContext.Provider value={services}>
      <Themed>
        <App />
      </Themed>
    </ServicesContext.Provider>,
  );
}
