import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { decodeMrp } from "@mrpyca/io/mrp";
import {
  CHROMIUM,
  COMMAND,
  csvOf,
  generate,
  mrpyca,
  ROOT,
  scratchFolder,
  startMrpyca,
  stop,
  waitForText,
} from "@mrpyca-tooling/testkit";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeEach, expect, it, onTestFinished } from "vitest";
import { workbook } from "../../../packages/io/test/workbook.js";

const NAME = "it's <b>$HOME.csv";
const [walk, other] = generate("walk", 20_000, 2);
for (const values of [walk, other]) values.copyWithin(15_000, 3000, 6000);
const cwd = scratchFolder(afterAll, { [NAME]: csvOf([walk, other]).replace("t,a", "t,<img src=x>") });
const server = startMrpyca(["view", NAME], cwd);
afterAll(() => stop(server));
const address = await waitForText(server.stdout, /http:\S+\//);
const browser = await chromium.launch({ executablePath: CHROMIUM });
afterAll(() => browser.close());

let page;
let complaints;
beforeEach(async () => {
  page = await browser.newPage({
    viewport: { width: 1300, height: 900 },
    permissions: ["clipboard-read", "clipboard-write"],
  });
  complaints = [];
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on(
    "request",
    (request) =>
      /^(blob|data|file):/.test(request.url()) || request.url().startsWith(address) || complaints.push(request.url()),
  );
  await page.goto(address);
  await settled();
});
afterEach(async () => {
  await page.close();
  expect(complaints).toEqual([]);
});

const shows = (selector) => expect.poll(() => page.textContent(selector), { timeout: 30_000 });
const picture = () =>
  page
    .locator("#panels canvas")
    .first()
    .evaluate((canvas) => canvas.toDataURL());
const pick = (name, content) =>
  page.setInputFiles("#file", { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

async function settled() {
  await page.waitForSelector('body.open:has(#status[hidden]) #result[aria-busy="false"]');
}

async function drag(from, to) {
  const { x, y, width } = await page.locator("#panels .u-over").first().boundingBox();
  await page.mouse.move(x + from * width, y + 30);
  await page.mouse.down();
  await page.mouse.move(x + to * width, y + 40, { steps: 3 });
  await page.mouse.up();
}

async function downloaded(button) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return readFileSync(await download.path());
}

const runCopied = async (folder) =>
  execSync((await page.textContent("#command")).replace("mrpyca", `"${process.execPath}" "${COMMAND}"`), {
    cwd: folder,
    stdio: "pipe",
  }).toString();

it("opens the named file, and shows its names as text", async () => {
  expect(await page.textContent("#file-name")).toBe(NAME);
  expect(await page.locator("figcaption strong").allTextContents()).toEqual(["<img src=x>", "b"]);
  expect(await page.textContent("#facts")).toContain("20,000");
});

it("zooms into finer levels by mouse and by keyboard, with one cursor for all panels", async () => {
  const whole = await picture();
  await drag(0.5, 0.52);
  // A fiftieth of 20,000 rows, give or take a pixel.
  await shows("#line-name").toMatch(/^(3[7-9]|4[0-2])\d vertices in view, from the pyramid/);
  await page.mouse.move(500, 300);
  await expect
    .poll(() => page.locator("figcaption output").allTextContents())
    .toEqual(Array(2).fill(expect.stringMatching(/\d/)));
  await page.press("#panels", "0");
  expect(await picture()).toBe(whole);
  await page.press("#panels", "+");
  await shows("#line-name").toMatch(/^1,001 vertices in view/);
});

it("draws a one-row spike among 300,000 rows", async () => {
  const values = new Float64Array(300_000).fill(1, 123_456, 123_457);
  await pick("spike.csv", csvOf([values]));
  await shows("#facts").toContain("300,000");
  await page.fill("#amount", "1");
  await page.press("#amount", "Enter");
  await shows("#vertices").toBe("2");
  const inked = await page.locator("#panels canvas").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(70, Math.round(canvas.height / 7), canvas.width - 70, 1);
    return data.filter((red, i) => i % 4 === 0 && red === 0xa9).length;
  });
  expect(inked).toBe(1);
});

it("changes level by slider, number and error curve, and overlays a baseline", async () => {
  await page.locator("#slider").fill("0");
  await shows("#vertices").toBe("2");
  await page.locator("#error-curve .u-over").click();
  await settled();
  expect(Number(await page.textContent("#vertices"))).toBe(Number(await page.inputValue("#amount")) + 1);
  expect(Number(await page.inputValue("#amount"))).toBeGreaterThan(100);
  await page.selectOption("#baseline", "lttb");
  await shows("#baseline-result").toMatch(/^LTTB: .* 1\.\d+ times as much/);
});

it("searches for a selection, and goes to a match", async () => {
  await page.click("text=Drag to search");
  await drag(0.2, 0.25);
  await shows("#search-state").toMatch(/^12 best of/);
  const [own, copy] = await page.locator("#matches button").allTextContents();
  expect([own, copy]).toEqual([
    expect.stringMatching(/^your selection/),
    expect.stringMatching(/^distance 01[56]\d{3}$/),
  ]);
  await page.locator("#matches button").nth(1).click();
  await page.locator("#panels .u-over").first().hover();
  expect(Math.abs(Number(await page.textContent("#cursor-time")) - 16_500)).toBeLessThan(100);
});

it("downloads what the copied command writes, and a whole pyramid", async () => {
  await page.click("text=Tolerance");
  await settled();
  expect((await downloaded("#download-csv")).toString()).toBe(await runCopied(cwd));
  await page.click("#copy");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(await page.textContent("#command"));
  const { lossless, series } = decodeMrp(await downloaded("#download-mrp"));
  expect([lossless, series.rows]).toEqual([true, 20_000]);
});

it("draws a map as x against y, and simplifies it as the command does", async () => {
  const map = mrpyca(["simplify", `${ROOT}examples/morbihan.csv`, "--ratio", "1", "--to", "geojson"]).stdout;
  await pick("coast.geojson", map);
  await shows("figcaption strong").toBe("lat against lon");
  await page.click("text=Tolerance");
  await settled();
  expect((await downloaded("#download-csv")).toString()).toBe(
    await runCopied(scratchFolder((remove) => page.once("close", remove), { "coast.geojson": map })),
  );
});

it("opens the other formats", async () => {
  const input = csvOf(generate("walk", 77));
  mrpyca(["simplify", "-", "-o", "a.parquet"], { input, cwd });
  mrpyca(["pyramid", "-", "-o", "a.mrp"], { input, cwd });
  mrpyca(["pack", "-", "-o", "packed.mrp"], { input, cwd });
  const files = {
    parquet: readFileSync(`${cwd}/a.parquet`),
    mrp: readFileSync(`${cwd}/a.mrp`),
    csv: gzipSync(input),
    xlsx: workbook([
      ["t", "a"],
      [0, 1],
      [1, 5],
    ]),
    gpx: '<gpx><rte><rtept lat="1" lon="2"/></rte></gpx>',
  };
  for (const [format, content] of [...Object.entries(files), ["mrp", readFileSync(`${cwd}/packed.mrp`)]]) {
    await pick("upload", content);
    await shows("#facts").toContain(`format${format}`);
    await settled();
  }
});

it("says why a dropped file is bad, and reads it once told how", async () => {
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["date,a\n01/02/2024,1\n01/03/2024,-200\n01/04/2024,3\n"], "bad.csv"));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  });
  await shows("#error").toMatch(/bad.csv line 2.*--date-order/);
  await page.getByLabel("--date-order").selectOption("mdy");
  await page.click("text=Read again");
  await shows("#warnings").toMatch(/--missing=-200/);
  expect([await page.isHidden("#error"), await page.textContent("#command")]).toEqual([
    true,
    expect.stringContaining("--date-order=mdy"),
  ]);
});

it("cancels long work, and goes on working", async () => {
  await pick("noise.csv", csvOf(generate("noise", 400_000)));
  await shows("#facts").toContain("400,000");
  await settled();
  await page.selectOption("#distance", "dtw");
  await page.keyboard.down("Shift");
  await drag(0.1, 0.2);
  await page.keyboard.up("Shift");
  await page.click("#cancel");
  await shows("#search-state").toBe("The search did not finish.");
  await page.selectOption("#distance", "euclidean");
  await shows("#search-state").toMatch(/^12 best of/);
});

it("works as a static page, dark and narrow", async () => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 360, height: 700 });
  await page.goto(pathToFileURL(`${ROOT}apps/explorer/dist/index.html`).href);
  await settled();
  expect(await page.textContent("#file-name")).toBe("seattle-hourly.csv");
  expect(
    await page.evaluate(() => [document.documentElement.scrollWidth, getComputedStyle(document.body).colorScheme]),
  ).toEqual([360, "dark"]);
});

it("draws one group at a time, with its states, and takes away the rows of all", async () => {
  const lines = Array.from(
    walk.subarray(0, 400),
    (value, row) => `${row >> 1},${["<i>a", "b"][row % 2]},${value},${row > 99}`,
  );
  const folder = scratchFolder(onTestFinished, { "long.csv": `time,device,v,open\n${lines.join("\n")}\n` });
  await pick("long.csv", readFileSync(`${folder}/long.csv`));
  await shows("#facts").toContain("2 by device");
  await settled();
  expect(await page.locator("#group option").allTextContents()).toEqual(["device: <i>a", "device: b"]);
  expect(await page.locator("figcaption strong").allTextContents()).toEqual(["v", "open"]);
  const first = await picture();
  await page.selectOption("#group", { index: 1 });
  await expect.poll(picture).not.toBe(first);
  expect((await downloaded("#download-csv")).toString()).toBe(await runCopied(folder));
});

it("adds positions to the rows of a file with no time, as the command does", async () => {
  const folder = scratchFolder(onTestFinished, { "bare.csv": `v\n${walk.subarray(0, 400).join("\n")}\n` });
  await pick("bare.csv", readFileSync(`${folder}/bare.csv`));
  await shows("#facts").toContain("the row number");
  await settled();
  const text = (await downloaded("#download-csv")).toString();
  expect([text.slice(0, 6), text]).toEqual(["v,row\n", await runCopied(folder)]);
});
