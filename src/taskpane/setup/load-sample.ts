import { badInput } from "../../core/errors";
import type { Services } from "../services";
import type { Stage } from "../state/runner";
import type { Sample } from "../workbook/workbook";

async function fetchSample(): Promise<Sample> {
  const [prices, quotes] = await Promise.all([
    import("../../../assets/sample-prices.csv"),
    import("../../../assets/sample-quotes.csv"),
  ]).catch(() => {
    throw badInput(
      "The sample could not be fetched. Check your connection, then try again or reload the pane.",
    );
  });
  return { prices: prices.default, quotes: quotes.default };
}

/** Makes the sample the chosen data. In Excel it goes on new sheets first. */
export async function loadSample({ workbook, data }: Services, stage: Stage): Promise<string> {
  stage("Loading the sample");
  const sample = await fetchSample();
  const added = await workbook?.addSample(sample, stage("Adding the sample's sheets"));
  for (const kind of ["prices", "quotes"] as const) {
    data[kind].runner.reset();
    if (added) await data[kind].takeSource(added[kind], stage);
    else await data[kind].takeFile(new File([sample[kind]], `Sample ${kind} (simulated)`), stage);
  }
  data.rates.clear();
  return added
    ? `Added three sheets of simulated data. ${added.pricingSheet} shows the formulas at work.`
    : "Loaded the sample. Its data is simulated.";
}
