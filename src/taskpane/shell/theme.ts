import {
  type BrandVariants,
  createDarkTheme,
  createHighContrastTheme,
  createLightTheme,
  type Theme,
} from "@fluentui/react-components";
import { useSyncExternalStore } from "react";
import { useHost } from "./host";

/** Greens around Excel's own, at step 80. */
// prettier-ignore
const GREEN: BrandVariants = {
  10: "#03160b", 20: "#052312", 30: "#07311a", 40: "#094022", 50: "#0a4f29", 60: "#0c5f32", 70: "#0f703b", 80: "#107c41",
  90: "#218d51", 100: "#4cb57a", 110: "#60bd82", 120: "#7ecb9b", 130: "#9fd5b3", 140: "#b4e0c4", 150: "#caead8", 160: "#e9f5ee",
};

const THEMES = { light: createLightTheme(GREEN), dark: createDarkTheme(GREEN), contrast: createHighContrastTheme() };
const QUERIES = {
  dark: "(prefers-color-scheme: dark)",
  contrast: "(prefers-contrast: more)",
  forced: "(forced-colors: active)",
};

export function useTheme(): { theme: Theme; colorScheme: "light" | "dark" } {
  const host = useHost();
  const name = useSyncExternalStore(onThemeChange, () => {
    const system = matchMedia(QUERIES.dark).matches ? "dark" : "light";
    // Windows paints its own contrast colours over whichever theme is nearer to them.
    if (matchMedia(QUERIES.forced).matches) return system;
    const wanted = host.theme?.() ?? system;
    return wanted === "dark" && matchMedia(QUERIES.contrast).matches ? "contrast" : wanted;
  });
  return { theme: THEMES[name], colorScheme: name === "light" ? "light" : "dark" };
}

/** Excel doesn't announce a change of its theme, so the pane also looks whenever it gets the focus. */
function onThemeChange(listener: () => void): () => void {
  const stop = new AbortController();
  for (const query of Object.values(QUERIES))
    matchMedia(query).addEventListener("change", listener, { signal: stop.signal });
  window.addEventListener("focus", listener, { signal: stop.signal });
  return () => stop.abort();
}
