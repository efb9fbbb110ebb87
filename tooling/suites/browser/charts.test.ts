// The recipes of docs/charts.md, as they stand there.
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { CHROMIUM, generate, ROOT, scratchFolder, startStaticHost } from "@mrpyca-tooling/testkit";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";

const SUITES = `${ROOT}tooling/suites`;
const RECIPES = Object.fromEntries(
  [...readFileSync(`${ROOT}docs/charts.md`, "utf8").matchAll(/^### (\S+)\n.*?^```ts\n(.*?)^```/gms)].map((found) =>
    found.slice(1),
  ),
);
const ROWS = 50_000;
const [noise] = generate("noise", ROWS);
const READINGS = Array.from(noise, (jitter, row) => ({
  time: new Date(Date.UTC(2024, 2, 1) + 60_000 * row).toISOString(),
  temp: row > 30_000 && row < 33_000 ? null : 20 + 3 * Math.sin(row / 2000) + 0.02 * jitter + (row === 12_345 ? 15 : 0),
  rh: 50 + 10 * Math.cos(row / 3100),
}));
const PAGE = `<div id="chart" style="width: 800px; height: 400px"></div>`;

let browser;
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: CHROMIUM });
});
afterAll(() => browser.close());

async function open(contents) {
  const stdin = { contents, loader: "ts", resolveDir: SUITES };
  const { outputFiles } = await build({ stdin, bundle: true, format: "esm", write: false });
  const host = await startStaticHost({
    "/chart.html": Buffer.from(
      `<!doctype html><style>${readFileSync(`${SUITES}/node_modules/uplot/dist/uPlot.min.css`)}</style>${PAGE}`,
    ),
    "/recipe.js": outputFiles[0].contents,
    "/readings.json": Buffer.from(JSON.stringify(READINGS)),
  });
  onTestFinished(host.close);
  const page = await browser.newPage();
  await page.goto(`${host.url}/chart.html`);
  await page.evaluate(`import("/recipe.js").then(({ chart }) => { window.chart = chart; })`);
  return page;
}

/** For each column of pixels, the top and bottom of the red line, or null. */
function redLine(page) {
  return page.evaluate(async () => {
    await new Promise(requestAnimationFrame);
    const canvas = document.querySelector("canvas");
    const { data, width, height } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const isRed = (at) => data[at] > 150 && data[at + 1] < 100 && data[at + 2] < 100 && data[at + 3] > 30;
    return Array.from({ length: width }, (_, x) => {
      const ys = Array.from({ length: height }, (_, y) => y).filter((y) => isRed(4 * (y * width + x)));
      return ys.length > 0 ? [ys[0], ys.at(-1)] : null;
    });
  });
}

/** The columns in which one line lies further than a few pixels from the other, or is drawn where the other is not. */
function strayColumns(line, other) {
  return [...line.keys()].filter((x) => {
    const near = other
      .slice(Math.max(0, x - 2), x + 3)
      .filter(Boolean)
      .flat();
    return line[x] && !(line[x][0] >= Math.min(...near) - 5 && line[x][1] <= Math.max(...near) + 5);
  });
}

it.each([
  ["uPlot", "chart.data[0].length", 1700],
  ["Chart.js", "chart.data.datasets[0].data.length", 500],
  ["ECharts", "chart.getOption().dataset[0].source.length", 500],
])("%s draws from few points what it draws from all, spike and gap included", async (name, count, most) => {
  const thinned = await open(RECIPES[name]);
  const whole = await open(RECIPES[name].replace(/^import \{ downsample.*/, "const downsample = (data) => data;"));
  expect(await thinned.evaluate(count)).toBeLessThanOrEqual(most);
  expect(await whole.evaluate(count)).toBe(ROWS);

  const [ours, theirs] = [await redLine(thinned), await redLine(whole)];
  const drawn = theirs.slice(theirs.findIndex(Boolean), theirs.findLastIndex(Boolean));
  expect(drawn.length).toBeGreaterThan(500);
  expect(drawn.filter((column) => !column).length).toBeGreaterThan(25);
  expect([strayColumns(ours, theirs), strayColumns(theirs, ours)]).toEqual([[], []]);
});

it("uPlot shows every row once a short range is dragged over, and the whole after a double click", async () => {
  const page = await open(RECIPES.uPlot);
  const steps = () => page.evaluate("new Set(chart.data[0].slice(1).map((time, i) => time - chart.data[0][i])).size");
  const days = () => page.evaluate("Math.round((chart.scales.x.max - chart.scales.x.min) / 86400)");
  await page.mouse.move(300, 200);
  await page.mouse.down();
  await page.mouse.move(315, 200, { steps: 3 });
  await page.mouse.up();
  await expect.poll(days).toBe(1);
  expect(await steps()).toBe(1);
  await page.mouse.dblclick(400, 200);
  await expect.poll(days).toBe(35);
});

it("the recipes pass strict TypeScript, and the result has the type of the data", () => {
  const types = `import { downsample } from "@mrpyca/solvers";
    import type uPlot from "uplot";
    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
    declare function same<A>(a: A): <B>(b: B, ...proof: Same<A, B> extends true ? [] : [never]) => void;
    declare const columns: uPlot.AlignedData;
    declare const floats: Float32Array;
    declare const tuples: readonly [Date, number | null][];
    declare const rows: ({ date: string; close: number } | null)[];
    same(columns)(downsample(columns, 500, { columns: true, y: [1, 2] }));
    same(floats)(downsample(floats, { width: 800 }));
    same(tuples)(downsample(tuples, { maxError: "5%", y: 1 }));
    same(rows)(downsample(rows, 500, { x: "date", y: ["close", (row) => row.close * 2] }));
    // @ts-expect-error
    same(rows)(downsample(tuples, 500));
    // @ts-expect-error
    downsample(rows, 500, { x: "day" });
    // @ts-expect-error
    downsample(rows, { maxError: "5" });`;
  const files = Object.fromEntries(Object.entries({ ...RECIPES, types }).map(([name, code]) => [`${name}.ts`, code]));
  const cwd = scratchFolder(onTestFinished, files);
  symlinkSync(`${SUITES}/node_modules`, `${cwd}/node_modules`);
  const flags = "--noEmit --strict --skipLibCheck --module preserve --target es2023".split(" ");
  const { stdout, status } = spawnSync(`${ROOT}node_modules/.bin/tsc`, [...flags, ...Object.keys(files)], {
    cwd,
    encoding: "utf8",
  });
  expect([stdout, status]).toEqual(["", 0]);
});
