import "./page.css";

// The interface loads on its own, so that Excel has the formulas without waiting for it.
import("./shell/start")
  .then(({ start }) => start(document.getElementById("root")!))
  .catch(() => {
    document.getElementById("root")!.textContent =
      "The pane could not be loaded. Check your connection, then reload it. The formulas do not depend on it.";
  });
