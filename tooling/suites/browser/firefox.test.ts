// The explorer in Firefox. Playwright drives only a build of its own, so this is Puppeteer.
import { existsSync, readFileSync } from "node:fs";
import { csvOf, FIREFOX, generate, mrpyca, scratchFolder } from "@mrpyca-tooling/testkit";
import { launch } from "puppeteer-core";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { near, SETTLED, serve } from "./explorer-page.js";

const [walk] = generate("walk", 300_000);
walk.copyWithin(250_000, 100_000, 130_000);
const cwd = scratchFolder(afterAll, { "walk.csv": csvOf([walk], 3) });
const downloads = scratchFolder(afterAll);
mrpyca(["pack", "walk.csv", "-o", "walk.mrp"], { cwd });

let browser;
beforeAll(async () => {
  const extraPrefsFirefox = { "browser.download.folderList": 2, "browser.download.dir": downloads };
  browser = await launch({ browser: "firefox", executablePath: FIREFOX, extraPrefsFirefox });
});
afterAll(() => browser?.close());

it.each([
  ["walk.mrp", "#download-view", "walk.rows.csv"],
  ["walk.csv", "#download-csv", "walk.simplified.csv"],
])("opens %s, zooms, searches and downloads", async (file, button, saved) => {
  const page = await browser.newPage();
  const complaints = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  onTestFinished(() => page.close());
  const textOf = (selector) => page.$eval(selector, (element) => element.textContent);
  const drag = async (purpose, from, to) => {
    await page.click(`#drag label:has([value="${purpose}"])`);
    const { x, y, width } = await (await page.$("#timeline .u-over")).boundingBox();
    await page.mouse.move(Math.round(x + from * width), Math.round(y + 30));
    await page.mouse.down();
    await page.mouse.move(Math.round(x + to * width), Math.round(y + 30), { steps: 3 });
    await page.mouse.up();
    await page.waitForSelector(SETTLED);
  };
  await page.setViewport({ width: 1300, height: 900 });
  await page.goto(await serve(onTestFinished, [file], cwd));
  await page.waitForSelector(SETTLED);

  await drag("zoom", 1 / 3, 0.4);
  const address = new URLSearchParams(await page.evaluate(() => location.hash.slice(1)));
  const [from, until] = ["from", "until"].map((end) => Number(address.get(end)));
  expect([from, until]).toEqual([near(100_000, 500), near(120_000, 500)]);
  const least = Math.min(...walk.subarray(from, until + 1));
  expect(Number(/least ([-\d.]+)/.exec(await textOf("figcaption small"))[1])).toEqual(near(least, 0.001));

  await drag("search", 0.4, 0.5);
  expect(await textOf("#answer-state")).toMatch(/^12 best of/);
  expect(await textOf("#found li:nth-child(2) strong")).toBe("distance 0");

  await page.click(button);
  const args = file === "walk.mrp" ? ["unpack", file, "--from", `${from}`, "--until", `${until}`] : ["simplify", file];
  const path = `${downloads}/${saved}`;
  await expect.poll(() => existsSync(path) && readFileSync(path, "utf8")).toBe(mrpyca(args, { cwd }).stdout);
  expect(complaints).toEqual([]);
});
