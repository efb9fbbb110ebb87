// The explorer in Chromium, for the suites that time it.
import { existsSync } from "node:fs";
import { allowSkipping, CHROMIUM } from "@mrpyca-tooling/testkit";
import { reportSkipped } from "./report.js";

export const VIEWPORT = { width: 1400, height: 900 };

/** Page code that notes when the finished picture has its pixels, in milliseconds since the page was asked for. */
export const NOTE_FIRST_PICTURE = `window.firstPicture = new Promise((resolve) => {
  new MutationObserver(async () => {
    if (!document.querySelector('body.open #panels[aria-busy="false"]')) return;
    for (const canvas of document.querySelectorAll(".uplot canvas")) (await createImageBitmap(canvas)).close();
    resolve(performance.now());
  }).observe(document, { subtree: true, attributeFilter: ["aria-busy"] });
})`;

/** If not, it says that the suite is skipped. */
export function hasChromium(): boolean {
  if (existsSync(CHROMIUM)) return true;
  reportSkipped(allowSkipping(`the explorer needs Chromium, which is not at ${CHROMIUM}; set CHROMIUM to its path`));
  return false;
}
