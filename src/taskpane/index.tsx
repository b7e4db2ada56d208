import { createRoot } from "react-dom/client";
import { HostContext, type PaneHost } from "./shell/host";
import { Pane } from "./shell/Pane";

/** Fills `element`, which needs a height. Hosts import this lazily, so that formulas never wait for React. */
export function mountPane(element: HTMLElement, host: PaneHost): void {
  createRoot(element).render(
    <HostContext.Provider value={host}>
      <Pane />
    </HostContext.Provider>,
  );
}
