// How soon the explorer answers: a condition against its first picture on a slow host, and a search against the command.
import { readFileSync } from "node:fs";
import {
  CHROMIUM,
  filesOfFolder,
  scratchFolder,
  spawnMrpyca,
  startMrpyca,
  startStaticHost,
  stop,
  waitForText,
} from "@mrpyca-tooling/testkit";
import { type Browser, chromium, type Page } from "playwright-core";
import { hasChromium, NOTE_FIRST_PICTURE, VIEWPORT } from "../explorer-page.js";
import { probeArchive } from "../fresh.js";
import { judged, publish, round, table } from "../report.js";
import { median, timed } from "../timing.js";

const LIMITS = { condition: 3, search: 2 };
const ROUNDS = 3;
const DELAY_MS = 50;
const AT_REST = '#panels[aria-busy="false"]:not(.measuring)';

/** Page code that gives the milliseconds from an event until the answer is in some state, and the charts have their pixels. */
function timing(event: string, awaited: string): string {
  return `new Promise((resolve) => {
    const started = performance.now();
    new MutationObserver(async (_, observer) => {
      if (!document.querySelector('${awaited}')) return;
      observer.disconnect();
      for (const canvas of document.querySelectorAll("#timeline canvas")) (await createImageBitmap(canvas)).close();
      resolve(performance.now() - started);
    }).observe(document.querySelector("#answer"), { subtree: true, childList: true, attributes: true });
    ${event};
  })`;
}

/** In a context of its own, so that nothing is cached or compiled. */
async function inNewPage<Result>(
  browser: Browser,
  address: string,
  work: (page: Page) => Promise<Result>,
): Promise<Result> {
  const page = await browser.newPage({ viewport: VIEWPORT });
  try {
    await page.addInitScript(NOTE_FIRST_PICTURE);
    await page.goto(address);
    await page.waitForSelector(AT_REST);
    return await work(page);
  } finally {
    await page.close();
  }
}

/** From common to rare, by the figures of the archive's last channel. */
function conditionsOn(path: string): Record<string, string> {
  const { stats } = JSON.parse(spawnMrpyca(["stats", path, "--every", "1d", "--json"]).stdout);
  const [name] = Object.keys(stats[0].channels).slice(-1);
  const days: { min: number; mean: number; max: number }[] = stats.map((day: never) => Object(day).channels[name]);
  const [least, most] = [Math.min(...days.map(({ min }) => min)), Math.max(...days.map(({ max }) => max))];
  const [first, last] = [days[0], days[days.length - 1]];
  const column = JSON.stringify(name);
  return {
    "above the first day's mean": `${column} > ${first.mean}`,
    "near the last day's mean": `abs(${column} - ${last.mean}) < ${(last.max - last.min) / 100}`,
    "in the top thousandth": `${column} > ${most - (most - least) / 1000}`,
    "true but for the lowest rows": `${column} > ${least + (most - least) / 1000}`,
  };
}

async function conditionRows(browser: Browser, label: string, path: string, cwd: string): Promise<string[][]> {
  spawnMrpyca(["view", path, "--export", `${cwd}/site`]);
  const host = await startStaticHost(filesOfFolder(`${cwd}/site`));
  host.delayMs = DELAY_MS;
  const rows: string[][] = [];
  for (const [name, where] of Object.entries(conditionsOn(path))) {
    const runs: number[][] = [];
    for (let turn = 0; turn < ROUNDS; turn++) {
      const ask = async (page: Page): Promise<number[]> => {
        const event = `document.querySelector("[name=where]").value = ${JSON.stringify(where)}; document.querySelector("#find").click()`;
        return [await page.evaluate("window.firstPicture"), await page.evaluate(timing(event, "#found li"))];
      };
      runs.push(await inNewPage(browser, `${host.url}/index.html`, ask));
    }
    const [picture, shading] = [0, 1].map((i) => median(runs.map((run) => run[i])));
    rows.push([`${label}, ${name}`, round(shading), round(picture), judged(shading / picture, LIMITS.condition)]);
  }
  await host.close();
  return rows;
}

/** The page's own command is the peer, and both must find the same. */
async function searchRow(browser: Browser, label: string, address: string): Promise<string[]> {
  const runs: number[][] = [];
  const search = async (page: Page): Promise<number[]> => {
    const event = 'document.querySelector("#panels").dispatchEvent(new KeyboardEvent("keydown", { key: "s" }))';
    const inPage: number = await page.evaluate(timing(event, '#answer[aria-busy="false"] li'));
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#export")]);
    const args = (await page.locator("#answer-command span").allTextContents()).slice(1);
    const [written, ofCommand] = timed(() => spawnMrpyca([...args, "-o", "-"]).stdout);
    if (written !== readFileSync(await download.path(), "utf8"))
      throw new Error(`The page and the command differ: ${label}`);
    return [inPage, ofCommand];
  };
  for (let turn = 0; turn < ROUNDS; turn++) runs.push(await inNewPage(browser, address, search));
  const [inPage, ofCommand] = [0, 1].map((i) => median(runs.map((run) => run[i])));
  return [label, round(inPage), round(ofCommand), judged(inPage / ofCommand, LIMITS.search)];
}

async function searchRows(
  browser: Browser,
  label: string,
  path: string,
  lengths: readonly number[],
): Promise<string[][]> {
  const server = startMrpyca(["view", path]);
  try {
    const address = await waitForText(server.stdout, /http:\S+\//);
    const rows: string[][] = [];
    // The rows are 10 ms apart, and a link takes seconds since 1970.
    const from = 1.7e9 + 200_000;
    for (const length of lengths)
      rows.push(
        await searchRow(
          browser,
          `${label}, a shape of ${length} rows`,
          `${address}#from=${from}&until=${from + (length - 1) / 100}`,
        ),
      );
    return rows;
  } finally {
    await stop(server);
  }
}

export async function run(): Promise<void> {
  if (!hasChromium()) return;
  const cwd = scratchFolder((remove) => process.once("exit", remove));
  const packed = (task: string, rows: number, channels: number): string => {
    const path = `${cwd}/${task}-${rows}-${channels}.mrp`;
    probeArchive(task, path, rows, channels);
    return path;
  };
  const browser = await chromium.launch({ executablePath: CHROMIUM });
  try {
    const conditions = [
      ...(await conditionRows(browser, "Walks", packed("pack", 1e8, 3), cwd)),
      ...(await conditionRows(browser, "Waves", packed("pack-waves", 1e8, 3), cwd)),
    ];
    const searches = [
      ...(await searchRows(browser, "A walk", packed("pack", 36e6, 1), [240, 1024, 8192])),
      ...(await searchRows(browser, "3 walks", packed("pack", 36e6, 3), [240, 1024])),
      ...(await searchRows(browser, "A wave", packed("pack-waves", 36e6, 1), [240, 1024])),
    ];
    publish(
      "explorer-questions",
      [
        table(["A condition on 100M x 3", "First periods, ms", "First picture, ms", "Ratio (limit 3x)"], conditions),
        table(["A search of 36M rows", "Page, ms", "Command, ms", "Ratio (limit 2x)"], searches),
      ].join("\n\n"),
    );
  } finally {
    await browser.close();
  }
}
