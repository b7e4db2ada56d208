import { FluentProvider, webLightTheme } from "@fluentui/react-components";
import { createRoot } from "react-dom/client";
import { HostContext, type PaneHost } from "./shell/host";
import { Section } from "./shell/Section";

/** Hosts import this lazily, so that formulas never wait for React. */
export function mountPane(element: HTMLElement, host: PaneHost): void {
  createRoot(element).render(
    <HostContext.Provider value={host}>
      <FluentProvider theme={webLightTheme}>
        <Section title="RGE Tariff" />
      </FluentProvider>
    </HostContext.Provider>,
  );
}
