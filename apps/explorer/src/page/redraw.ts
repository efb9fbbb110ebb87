import { part } from "./dom.js";

/** Calls `render` when the theme or the width of the charts changes. Returns what ends that. */
export function redrawOnChanges(render: () => void): () => void {
  let width = part("panels").clientWidth;
  const resizes = new ResizeObserver(() => {
    if (part("panels").clientWidth === width) return;
    width = part("panels").clientWidth;
    render();
  });
  resizes.observe(part("panels"));
  addEventListener("themechange", render);
  return () => {
    resizes.disconnect();
    removeEventListener("themechange", render);
  };
}
