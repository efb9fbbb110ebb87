import { CHROMIUM, csvOf, generate, scratchFolder, startMrpyca, stop, waitForText } from "@mrpyca-tooling/testkit";
import { chromium } from "playwright-core";
import { hasChromium, VIEWPORT } from "../explorer-page.js";
import { held, publish, round, table } from "../report.js";
import { median } from "../timing.js";

const LIMIT_MS = 50;
const SETTLED = 'body.open:has(#status[hidden]) #result[aria-busy="false"]';

/** Page code that times an event, up to the moment when every canvas has its pixels. */
function timing(event: string): string {
  return `(async () => {
    const [panels, slider] = ["#panels", "#slider"].map((id) => document.querySelector(id));
    await new Promise(requestAnimationFrame);
    const started = performance.now();
    ${event};
    await Promise.resolve();
    for (const canvas of document.querySelectorAll(".uplot canvas")) (await createImageBitmap(canvas)).close();
    return performance.now() - started;
  })()`;
}

export async function run(): Promise<void> {
  if (!hasChromium()) return;
  const files = Object.fromEntries(
    (["walk", "noise"] as const).map((shape) => [`${shape}.csv`, csvOf(generate(shape, 1e6, 3))]),
  );
  const cwd = scratchFolder((remove) => process.once("exit", remove), files);
  const browser = await chromium.launch({ executablePath: CHROMIUM });
  const actions = {
    zoom: [..."++++++++++++------------"].map(
      (key) => `panels.dispatchEvent(new KeyboardEvent("keydown", { key: "${key}" }))`,
    ),
    "level change": Array.from(
      { length: 21 },
      (_, i) => `slider.value = ${10 * i}; slider.dispatchEvent(new Event("input"))`,
    ),
  };
  const rows: string[][] = [];
  for (const file of Object.keys(files)) {
    const server = startMrpyca(["view", file], cwd);
    const page = await browser.newPage({ viewport: VIEWPORT });
    try {
      await page.goto(await waitForText(server.stdout, /http:\S+\//));
      await page.waitForSelector(SETTLED);
      for (const [name, events] of Object.entries(actions)) {
        const taken: number[] = [];
        for (const event of events) taken.push(await page.evaluate(timing(event)));
        const longest = Math.max(...taken);
        rows.push([`${file.slice(0, -4)}, ${name}`, round(median(taken)), held(round(longest), longest <= LIMIT_MS)]);
      }
    } finally {
      await Promise.all([page.close(), stop(server)]);
    }
  }
  await browser.close();
  publish("explorer", table(["1M rows x 3 channels", "Median, ms", `Longest, ms (limit ${LIMIT_MS})`], rows));
}
