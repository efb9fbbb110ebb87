import { part } from "./dom.js";

const { classList } = document.documentElement;

/** The colours of style/theme.css that a canvas uses. Each label of a regime has a tint. */
export type Ink =
  "ink" | "faint" | "grid" | "accent" | "original" | "result" | "baseline" | "residual" | "signal" | `tint-${number}`;

export function colour(name: Ink): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

/** Follows the system, and the button. Canvases redraw on the window's `themechange` event. */
export function followTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const apply = (dark: boolean): void => {
    classList.toggle("dark", dark);
    dispatchEvent(new Event("themechange"));
  };
  system.onchange = () => apply(system.matches);
  part("theme").onclick = () => apply(!classList.contains("dark"));
  apply(system.matches);
}
