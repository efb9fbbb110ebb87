import { part } from "./dom.js";

const { classList } = document.documentElement;

/** A colour of style/theme.css, for a canvas. */
export function colour(
  name: "faint" | "grid" | "wash" | "original" | "result" | "baseline" | "residual" | "signal",
): string {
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
