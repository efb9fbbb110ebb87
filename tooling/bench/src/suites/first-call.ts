import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { allowSkipping, CHROMIUM, generate, scratchFolder, startStaticHost } from "@mrpyca-tooling/testkit";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import type { Call } from "../first-call.js";
import { judged, publish, reportSkipped, round, table, times } from "../report.js";
import { pointsOf, toleranceFor } from "../rivals/simplify-js.js";
import { median } from "../timing.js";

const CASES = [
  { rows: 1e4, segments: 500, must: 3.5, aim: 1 },
  { rows: 1e5, segments: 1000 },
  { rows: 1e6, segments: 1000, must: 1, aim: 0.4 },
];
const ROUNDS = 21;
/** A new browser is still busy for about this long after its first page has loaded. */
const SETTLING_MS = 500;

const SCRIPT = new URL("../first-call.js", import.meta.url);

type Timer = (call: Call) => number | Promise<number>;

function inNode(doubles: Uint8Array): Timer {
  const cwd = scratchFolder((remove) => process.once("exit", remove), { doubles });
  return (call) => {
    const code = `import { readFileSync } from "node:fs";
      import { timeFirstCall } from ${JSON.stringify(SCRIPT)};
      console.log(timeFirstCall(new Uint8Array(readFileSync("doubles")).buffer, ${JSON.stringify(call)}));`;
    return Number(execFileSync(process.execPath, ["--input-type=module", "-e", code], { cwd, encoding: "utf8" }));
  };
}

/** Each call gets a browser of its own, so that no compiled code is left in a cache. */
function inChromium(url: string): Timer {
  return async (call) => {
    const browser = await chromium.launch({ executablePath: CHROMIUM });
    try {
      const page = await browser.newPage();
      await page.goto(`${url}/page.html`);
      await page.waitForTimeout(SETTLING_MS);
      return await page.evaluate(`(async () => {
        const { timeFirstCall } = await import("/bundle.js");
        return timeFirstCall(await (await fetch("/doubles")).arrayBuffer(), ${JSON.stringify(call)});
      })()`);
    } finally {
      await browser.close();
    }
  };
}

async function takeTurns(timer: Timer, calls: readonly Call[]): Promise<number[]> {
  const taken = calls.map((): number[] => []);
  for (let turn = 0; turn < ROUNDS; turn++) {
    for (const [i, call] of calls.entries()) taken[i].push(await timer(call));
  }
  return taken.map(median);
}

export async function run(): Promise<void> {
  const hasChromium = existsSync(CHROMIUM);
  if (!hasChromium) reportSkipped(allowSkipping(`Chromium is not at ${CHROMIUM}; set CHROMIUM to its path`));
  const entryPoints = [fileURLToPath(SCRIPT)];
  const { outputFiles } = await build({ entryPoints, bundle: true, minify: true, format: "esm", write: false });
  const host = await startStaticHost({
    "/page.html": Buffer.from("<title>a</title>"),
    "/bundle.js": outputFiles[0].contents,
  });

  const lines: string[][] = [];
  for (const { rows, segments, must, aim } of CASES) {
    const channels = generate("walk", rows, 2);
    const doubles = Buffer.concat(channels.map(({ buffer }) => new Uint8Array(buffer)));
    host.files.set("/doubles", doubles);
    const calls = [{ segments }, { tolerance: toleranceFor(pointsOf(channels), segments + 1) }];
    const timers = { Node: inNode(doubles), ...(hasChromium && { Chromium: inChromium(host.url) }) };
    for (const [name, timer] of Object.entries(timers)) {
      const [ours, theirs] = await takeTurns(timer, calls);
      const ratio = must ? [judged(ours / theirs, must), `${must}x, ${aim}x`] : [times(ours / theirs), ""];
      lines.push([`${round(rows)} x 2 to ${segments}`, name, round(ours), round(theirs), ...ratio]);
    }
  }
  await host.close();
  publish("first-call", table(["Cold", "In", "mrpyca, ms", "simplify-js, ms", "Ratio", "Limit, aim"], lines));
}
