// The explorer on archives: what it fetches, how long its first picture takes, and whether its memory levels off.
import { statSync } from "node:fs";
import { CHROMIUM, scratchFolder, seededRandom, startMrpyca, stop, waitForText } from "@mrpyca-tooling/testkit";
import { type Browser, chromium, type Page } from "playwright-core";
import { hasChromium, NOTE_FIRST_PICTURE, VIEWPORT } from "../explorer-page.js";
import { probeArchive } from "../fresh.js";
import { held, publish, round, table, times } from "../report.js";
import { median } from "../timing.js";

const LIMITS = { firstBytes: 500e3, firstTime: 2, stepBytes: 300e3, share: 0.05, growth: 1.1 };
const ROUNDS = 9;
const STEPS = 200;
/** What is held depends on the view, so memory is weighed often, and the peaks are compared. */
const STEPS_PER_WEIGHING = 10;
/** After so many halvings a view of 100M rows has a few hundred. */
const DEEPEST = 18;

interface Visit {
  readonly page: Page;
  readonly milliseconds: number;
  /** Of the archive, and of the page's own files, since they were last set. */
  readonly fetched: { data: number; page: number };
}

/** In a context of its own, so that nothing is cached or compiled. */
async function visit(browser: Browser, address: string): Promise<Visit> {
  const page = await browser.newPage({ viewport: VIEWPORT });
  const fetched = { data: 0, page: 0 };
  page.on("response", (response) => {
    if (!response.url().startsWith(address)) return;
    fetched[response.url().endsWith("/recording") ? "data" : "page"] += Number(response.headers()["content-length"]);
  });
  await page.addInitScript(NOTE_FIRST_PICTURE);
  await page.goto(address);
  return { page, fetched, milliseconds: await page.evaluate("window.firstPicture") };
}

/** The rounds take turns, so that a slow spell of the machine falls on all alike. */
async function firstPictures(browser: Browser, addresses: readonly string[]): Promise<Omit<Visit, "page">[]> {
  const visits = addresses.map((): Visit[] => []);
  for (let turn = 0; turn < ROUNDS; turn++) {
    for (const [a, address] of addresses.entries()) {
      const own = await visit(browser, address);
      visits[a].push({ ...own, fetched: { ...own.fetched } });
      await own.page.close();
    }
  }
  return visits.map((own) => ({ fetched: own[0].fetched, milliseconds: median(own.map((each) => each.milliseconds)) }));
}

/** The heaps and array buffers of the page and of its workers, once the garbage is collected. */
async function memoryOf(page: Page): Promise<number> {
  return page.evaluate("performance.measureUserAgentSpecificMemory().then(({ bytes }) => bytes)");
}

/** Dives into the middle by the key, and then at random places by drags of 2 to 8 times. It pans on the way, and climbs out by the key. */
async function roam({
  page,
  fetched,
}: Visit): Promise<Record<"bytes" | "ofFigures" | "milliseconds" | "memory", number[]>> {
  const random = seededRandom(1);
  const { x, y, width } = (await page.locator("#timeline .u-over").first().boundingBox()) as DOMRect;
  const drag = async (share: number): Promise<void> => {
    const left = x + (random.below(100) / 100) * (1 - share) * width;
    await page.mouse.move(left + 1, y + 20);
    await page.mouse.down();
    await page.mouse.move(left + share * width, y + 20);
    await page.mouse.up();
  };
  const found = {
    bytes: [] as number[],
    ofFigures: [] as number[],
    milliseconds: [] as number[],
    memory: [] as number[],
  };
  await page.waitForSelector("#panels:not(.measuring)");
  let depth = 0;
  let isDiving = true;
  for (let step = 1; step <= STEPS; step++) {
    const isByKey = step <= DEEPEST;
    const halvings = isByKey ? 1 : 1 + random.below(3);
    const started = performance.now();
    fetched.data = 0;
    if (step % 5 === 0) await page.press("#panels", "ArrowRight");
    else if (isDiving && isByKey) await page.press("#panels", "+");
    else if (isDiving) await drag(2 ** -halvings);
    else await page.press("#panels", "-");
    await page.waitForSelector('#panels[aria-busy="false"]');
    found.milliseconds.push(performance.now() - started);
    found.bytes.push(fetched.data);
    await page.waitForSelector("#panels:not(.measuring)");
    found.ofFigures.push(fetched.data - found.bytes[step - 1]);
    if (step % 5 !== 0) depth += isDiving ? halvings : -1;
    if (depth >= DEEPEST || depth <= 1) isDiving = depth <= 1;
    if (step % STEPS_PER_WEIGHING === 0) found.memory.push(await memoryOf(page));
  }
  return found;
}

export async function run(): Promise<void> {
  if (!hasChromium()) return;
  const cwd = scratchFolder((remove) => process.once("exit", remove));
  const shapes = [
    [1e8, 3],
    [1e5, 3],
    [4e6, 2],
  ];
  const paths = shapes.map(([rows]) => `${cwd}/${rows}.mrp`);
  for (const [a, shape] of shapes.entries()) probeArchive("pack", paths[a], ...shape);
  const noisy = `${cwd}/noise.mrp`;
  probeArchive("pack-noise", noisy, 1e7, 3);
  const servers = [...paths, noisy].map((path) => startMrpyca(["view", path]));
  // The flags let a page that is not isolated measure its memory, and do so at once.
  const args = ["--disable-web-security", "--enable-blink-features=ForceEagerMeasureMemory"];
  const browser = await chromium.launch({ executablePath: CHROMIUM, args });
  try {
    const addresses = await Promise.all(servers.map(({ stdout }) => waitForText(stdout, /http:\S+\//)));
    const [large, small, middling] = await firstPictures(browser, addresses.slice(0, paths.length));
    const steps = await roam(await visit(browser, addresses[0]));
    const onNoise = await roam(await visit(browser, addresses[paths.length]));
    const share = middling.fetched.data / statSync(paths[2]).size;
    publish("explorer-archives", report(large, small, share, steps, Math.max(...onNoise.bytes)));
  } finally {
    await Promise.all([browser.close(), ...servers.map((server) => stop(server))]);
  }
}

function report(
  large: Omit<Visit, "page">,
  small: Omit<Visit, "page">,
  share: number,
  steps: Awaited<ReturnType<typeof roam>>,
  mostOnNoise: number,
): string {
  const kilobytes = (bytes: number): string => `${round(bytes / 1000)} KB`;
  const ratio = large.milliseconds / small.milliseconds;
  const most = Math.max(...steps.bytes);
  const quarter = steps.memory.length / 4;
  const memory = [0, 1, 2, 3].map((q) => Math.max(...steps.memory.slice(q * quarter, (q + 1) * quarter)));
  const growth = memory[3] / memory[1];
  const both = `${round(large.milliseconds)} and ${round(small.milliseconds)} ms`;
  return table(
    ["", "Measured", "Limit"],
    [
      [
        "First picture of 100M x 3: data",
        held(kilobytes(large.fetched.data), large.fetched.data <= LIMITS.firstBytes),
        "500 KB",
      ],
      ["The same: the page's own files, not compressed", kilobytes(large.fetched.page), ""],
      ["The same: time, to that of 100,000 rows", `${held(times(ratio), ratio <= LIMITS.firstTime)}: ${both}`, "2x"],
      [`The worst of ${STEPS} steps`, held(kilobytes(most), most <= LIMITS.stepBytes), "300 KB"],
      [
        "The same on 10M x 3 of noise with every digit",
        held(kilobytes(mostOnNoise), mostOnNoise <= LIMITS.stepBytes),
        "300 KB",
      ],
      [
        "The median step on the walks",
        `${kilobytes(median(steps.bytes))}, ${round(median(steps.milliseconds))} ms`,
        "",
      ],
      [
        "Then its figures: the median and the worst",
        [median(steps.ofFigures), Math.max(...steps.ofFigures)].map(kilobytes).join(", "),
        "",
      ],
      ["Peak memory in each 50 steps", `${memory.map((bytes) => round(bytes / 1e6)).join(", ")} MB`, ""],
      ["The same: the last 50, to the second", held(`${growth.toFixed(2)}x`, growth <= LIMITS.growth), "1.1x"],
      ["First picture of 4M x 2: share of the archive", held(`${round(100 * share)}%`, share < LIMITS.share), "5%"],
    ],
  );
}
