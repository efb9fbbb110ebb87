// The explorer on archives, which it reads in place.
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { createSeries } from "@mrpyca/series";
import { pack } from "@mrpyca/store";
import { csvOf, filesOfFolder, generate, mrpyca, ROOT, scratchFolder, startStaticHost } from "@mrpyca-tooling/testkit";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import { DEVICES, launch, near, serve, visit } from "./explorer-page.js";

const ROWS = 1_500_000;
const SPIKE = 987_654;
const START = Date.UTC(2024, 0, 1);
const ODD = "<img src=x> #1?&%.mrp";
const dateOf = (row) => new Date(START + 1000 * row).toISOString().slice(0, 19);
const rowOf = (date) => (Date.parse(`${date}Z`) - START) / 1000;
const rounded = (values) => values.map((value) => Math.round(100 * value) / 100);
const timed = (channels, rows) =>
  createSeries({ channels, time: new Float64Array(rows).map((_, row) => START + 1000 * row), epochUnit: "ms" });

const [flow, load] = generate("walk", ROWS, 2).map(rounded);
flow[SPIKE] += 100_000;
const copies = generate("walk", 200_000, 2, 7).map(rounded);
copies[0].set(flow.subarray(400_000, 403_000), 150_000);
copies[1].set(load.subarray(400_000, 403_000), 150_000);

/** Two devices with a state, and a pause of a month. */
function plant() {
  const rows = Array.from({ length: 400_000 }, (_, row) => row);
  return createSeries({
    channels: { level: rows.map((row) => load[row >> 1] * (row % 2 ? -1 : 1) + flow[row] / 100) },
    time: rows.map((row) => START + 10_000 * (row >> 1) + (row >= 200_000 ? 30 * 86_400_000 : 0)),
    epochUnit: "ms",
    by: { device: rows.map((row) => ["<i>north", "south"][row % 2]) },
    states: { mode: rows.map((row) => ["run", "<u>idle"][(row >> 9) % 2]) },
  });
}

const archives = {
  "a-pump.mrp": pack(timed({ flow, "<b>load": load }, ROWS)),
  [`old/${ODD}`]: pack(timed({ flow: copies[0], "<b>load": copies[1] }, 200_000)),
  "plant.mrp": pack(plant()),
};
const cwd = scratchFolder(
  afterAll,
  Object.fromEntries(Object.entries(archives).map(([name, bytes]) => [`logs/${name}`, bytes])),
);
const address = await serve(afterAll, ["logs"], cwd);
expect(mrpyca(["view", "logs", "--export", "site"], { cwd }).status).toBe(0);
const browser = await launch();
const viewOf = (first, last) => `from=${dateOf(first)}&until=${dateOf(last)}`;

/** The exported page on a plain host, in a folder of its own there. */
async function exported() {
  const host = await startStaticHost(filesOfFolder(`${cwd}/site`, "/shared/"));
  onTestFinished(host.close);
  const bytesAtPictures = [];
  const onPicture = () => bytesAtPictures.push(host.bytes);
  return { host, url: `${host.url}/shared/index.html`, bytesAtPictures, onPicture };
}

describe.each(DEVICES)("on a $name", (device) => {
  it("opens a folder, shows its names as text, and goes from archive to archive", async () => {
    const user = await visit(browser, device, `${address}#${viewOf(1000, 9000)}`);
    expect(await user.texts("#archive option")).toEqual(["a-pump.mrp", `old/${ODD}`, "plant.mrp"]);
    expect(await user.texts("figcaption strong")).toEqual(["flow", "<b>load"]);
    await user.page.selectOption("#archive", { index: 1 });
    await user.sees("#facts").toContain("200,000");
    await user.view(rowOf).toEqual([1000, 9000]);
    expect(await user.page.locator("img, b").count()).toBe(0);
    await user.page.goBack();
    await user.sees("#facts").toContain("1,500,000");
  });

  it("hides a spike of one row at no zoom, down to the row itself", async () => {
    const user = await visit(browser, device, address);
    await user.photograph("archive");
    while ((await user.page.textContent("#picture-name")) !== "every row") {
      const shares = await user.inked("signal", 0.1);
      expect([shares.length > 0, shares.at(-1) - shares[0] < 0.02]).toEqual([true, true]);
      await user.drag("Zoom", shares[0] - 0.1, shares[0] + 0.1);
      await user.settled();
    }
    await user.page.goto(`${address}#${viewOf(SPIKE - 10, SPIKE + 10.5)}`);
    await user.settled();
    expect(await user.pointAt(10 / 20.5, 2)).toBe(String(flow[SPIKE]));
    expect(await user.page.textContent("#cursor-time")).toBe(`${dateOf(SPIKE).replace("T", " ")}Z`);
  });

  it("draws the coarse level at once, and then a finer one in its place", async () => {
    const user = await visit(browser, device, address);
    const { release } = await user.holdBack("**/*.mrp");
    await user.drag("Zoom", 0.6, 0.7);
    expect(await user.page.getAttribute("#panels", "aria-busy")).toBe("true");
    expect((await user.inked("signal", 0.1)).length).toBeGreaterThan(0);
    const coarse = await user.picture();
    release();
    await user.settled();
    expect(await user.picture()).not.toBe(coarse);
    expect(await user.inked("signal", 0.1)).toContainEqual(near((SPIKE / ROWS - 0.6) / 0.1, 0.05));
  });

  it("works from a plain static host on a few bytes, and a link shows the same place", async () => {
    const { host, url, bytesAtPictures, onPicture } = await exported();
    const user = await visit(browser, device, url, { onPicture });
    const page = ["index.html", "main.js", "style.css", "start.json"].map(
      (name) => host.files.get(`/shared/${name}`).length,
    );
    const [ofPicture, ofFigures] = [
      bytesAtPictures[0] - page.reduce((sum, bytes) => sum + bytes),
      host.bytes - bytesAtPictures[0],
    ];
    expect(ofPicture).toBeLessThan(0.02 * archives["a-pump.mrp"].length);
    expect(ofFigures).toBeLessThan(0.05 * archives["a-pump.mrp"].length);
    await user.page.selectOption("#archive", { index: 1 });
    await user.settled();
    await user.press("#columns label:has-text('flow')");
    await user.settled();
    await user.move([
      [0.4, 0.2],
      [0.6, 0.8],
    ]);
    await user.view(rowOf).toEqual([near(66_667, 2000), near(133_333, 2000)]);
    await user.page.waitForTimeout(500);
    await user.page.reload();
    await user.settled();

    const friend = await visit(browser, device, user.page.url());
    expect([await friend.page.inputValue("#archive"), await friend.texts("figcaption strong")]).toEqual([
      `old/${ODD}`,
      ["<b>load"],
    ]);
    expect(await friend.picture()).toBe(await user.picture());
    await friend.drag("Search", 0.4, 0.45);
    await friend.sees("#answer-state").toMatch(/^12 best of/);
  });

  it("draws from a level where the rows in view take many bytes, and hides no spike there", async () => {
    const { host, url, bytesAtPictures, onPicture } = await exported();
    const noise = generate("noise", 200_000, 3);
    noise[0][103_000] = 100;
    host.files.set("/shared/archives/a-pump.mrp", pack(timed(noise, 200_000)));
    const user = await visit(browser, device, url, { onPicture });
    const { width } = await user.page.locator("#timeline .u-over").first().boundingBox();
    const rows = Math.round(15 * width);
    host.bytes = 0;
    await user.page.goto(`${url}#${viewOf(100_000, 100_000 + rows)}`);
    await expect.poll(() => host.bytes).toBeGreaterThan(0);
    await user.settled();
    expect(bytesAtPictures[1]).toBeLessThan(200_000);
    const shares = await user.inked("signal", 0.2);
    expect([shares[0], shares.at(-1)]).toEqual([near(3000 / rows, 0.01), near(3000 / rows, 0.01)]);
  });

  it("works on a host that ignores ranges, and says what that costs", async () => {
    const { host, url } = await exported();
    host.ignoresRanges = true;
    const user = await visit(browser, device, url);
    expect(await user.page.textContent("#warnings")).toContain("does not serve ranges");
    expect((await user.inked("signal", 0.1)).length).toBeGreaterThan(0);
  });

  it("names the rows that are damaged while they are in view, and draws the others", async () => {
    const { host, url } = await exported();
    const bytes = host.files.get("/shared/archives/a-pump.mrp");
    bytes.fill(0, 30_000, 120_000);
    const user = await visit(browser, device, `${url}#${viewOf(20_000, 22_000)}`);
    expect(await user.page.textContent("#warnings")).toMatch(
      /could not be drawn in full. a-pump.mrp is damaged in channel .* at rows/,
    );
    await user.page.goto(`${url}#${viewOf(900_000, 902_000)}`);
    await user.sees("#picture-name").toBe("every row");
    expect(await user.page.textContent("#warnings")).toBe("");
  });

  it("says what is wrong with a missing archive, a link to an unknown one, and a page opened as a file", async () => {
    const { host, url } = await exported();
    host.files.delete("/shared/archives/plant.mrp");
    const user = await visit(browser, device, `${url}#file=gone.mrp`, { expected: /404/ });
    expect(await user.page.textContent("#error")).toContain('names "gone.mrp"');
    await user.page.goto(`${url}#${viewOf(400_000, 402_000)}`);
    await user.settled();
    await user.drag("Search", 0.2, 0.8);
    await user.sees("#answer-warnings").toContain("Left out plant.mrp: Cannot read plant.mrp: its host answers 404.");
    await user.page.selectOption("#archive", { index: 2 });
    await user.sees("#error").toBe("Cannot read plant.mrp: its host answers 404.");
    await user.page.selectOption("#archive", { index: 0 });
    await user.settled();
    await user.page.goto(pathToFileURL(`${cwd}/site/index.html`).href);
    await user.sees("#error").toContain("Put this folder on a web host");
  });

  it("says nothing of an archive that fails to open after the user has left it", async () => {
    const { host, url } = await exported();
    host.files.delete("/shared/archives/plant.mrp");
    const user = await visit(browser, device, url, { expected: /404/ });
    const held = await user.holdBack("**/plant.mrp");
    await user.page.selectOption("#archive", { index: 2 });
    await held.isAsked;
    await user.page.selectOption("#archive", { index: 1 });
    held.release();
    await user.sees("#facts").toContain("200,000");
    expect(await user.page.isHidden("#error")).toBe(true);
  });

  it("searches every archive level by level, finds what the command does, and goes there", async () => {
    const user = await visit(browser, device, `${address}#${viewOf(400_000, 403_000)}`);
    await user.page.evaluate(() => {
      const state = document.querySelector("#answer-state");
      window.steps = [];
      const note = () => window.steps.push([state.textContent, document.querySelectorAll("#found li").length]);
      new MutationObserver(note).observe(state, { childList: true });
    });
    await user.drag("Search", 0.1, 0.9);
    await user.sees("#answer-state").toMatch(/^12 best of/);
    expect(await user.page.evaluate(() => window.steps)).toContainEqual([
      expect.stringMatching(/^So far: 12 best/),
      12,
    ]);
    expect(await user.page.textContent("#answer-warnings")).toContain('Left out plant.mrp, without "flow"');
    await user.photograph("archive-matches");

    const found = await user.exported(cwd);
    const [start, end] = found.split("\n")[1].split(",").slice(2, 4).map(Number);
    const query = ["--query", "logs/a-pump.mrp", "--rows", `${start}:${end + 1}`];
    expect(found).toBe(mrpyca(["search", "logs", ...query, "-k", "12", "-o", "-"], { cwd }).stdout);
    await user.press("#found li:nth-child(2) button");
    await user.view(rowOf).toEqual([start - 250_000 - (end - start), end - 250_000 + (end - start)]);
    expect(await user.page.inputValue("#archive")).toBe(`old/${ODD}`);
  });

  it.each(["motifs", "anomalies"])("finds the %s of the range in view, as the command does", async (purpose) => {
    const user = await visit(browser, device, `${address}#${viewOf(970_000, 1_000_000)}`);
    await user.ask(purpose);
    await user
      .sees("#answer-state")
      .toMatch(/^3 \w+ of \d+ rows, in a-pump.mrp from 2024-01-12 05:26:40 to 2024-01-12 13:46:40$/);
    await user.photograph(purpose);
    const command = mrpyca([purpose, "logs/a-pump.mrp", "--rows", "970000:1000001", "-o", "-"], { cwd });
    expect(await user.exported(cwd)).toBe(command.stdout);
  });

  it("stops a long search, and draws meanwhile", async () => {
    const user = await visit(browser, device, address);
    await user.choose("search", { distance: "dtw" });
    await user.drag("Search", 0.1, 0.2);
    await user.sees("#status-text").toMatch(/^Searching: .* read of/);
    const whole = await user.picture();
    await user.drag("Zoom", 0.3, 0.5);
    await user.page.waitForSelector('#panels[aria-busy="false"]');
    expect(await user.picture()).not.toBe(whole);
    await user.press("#stop");
    await user.sees("#answer-state").toMatch(/^Stopped/);
    await user.settled();
  });

  it("draws one group at a time, leaves a pause empty, and shows states close up", async () => {
    const user = await visit(browser, device, `${address}#file=plant.mrp`);
    expect(await user.texts("#group option")).toEqual(["device: <i>north", "device: south"]);
    const lines = await Promise.all([0.2, 0.35, 0.5, 0.65, 0.8].map((down) => user.inked("signal", down)));
    expect([lines.flat().length > 0, lines.flat().filter((share) => share > 0.23 && share < 0.77)]).toEqual([true, []]);
    const north = await user.picture();
    await user.page.selectOption("#group", { index: 1 });
    await user.settled();
    expect(await user.picture()).not.toBe(north);
    await user.page.goto(`${address}#file=plant.mrp&group=south&${viewOf(2000, 6000)}`);
    await user.sees("#picture-name").toBe("every row");
    await user.page.locator("#timeline .u-over").first().hover();
    await expect.poll(() => user.texts("figcaption output")).toEqual([expect.stringMatching(/\d/), "<u>idle"]);
    await user.photograph("groups");
  });

  it("downloads the rows of the device in view, simplifies them as its command does, and comes back", async () => {
    const user = await visit(browser, device, `${address}#file=plant.mrp&group=south&${viewOf(2000, 60_000)}`);
    const newFolder = () => scratchFolder(onTestFinished, { "logs/plant.mrp": archives["plant.mrp"] });
    const folder = newFolder();
    const rows = (await user.downloaded("#download-view")).toString();
    await user.runCommand(folder);
    expect([rows.split("\n").length, rows]).toEqual([2 + 5801, readFileSync(`${folder}/plant.rows.csv`, "utf8")]);
    expect(rows).not.toContain("north");
    await user.press("#simplify-view");
    await user.sees("#facts").toContain("1 by device (south)");
    await user.settled();
    expect((await user.downloaded("#download-csv")).toString()).toBe(await user.runCommand(newFolder()));
    await user.press("#back");
    await user.view(rowOf).toEqual([2000, 60_000]);
    await user.settled();
  });

  it("reads dropped archives in slices", async () => {
    const user = await visit(browser, device, pathToFileURL(`${ROOT}apps/explorer/dist/index.html`).href);
    const started = user.page.waitForEvent("worker");
    await user.pick({ "plant.mrp": archives["plant.mrp"], "a-pump.mrp": archives["a-pump.mrp"] });
    const viewer = await started;
    await user.sees("#facts").toContain("400,000");
    await user.settled();
    await viewer.evaluate(() => {
      const { arrayBuffer } = Blob.prototype;
      self.bytes = 0;
      Blob.prototype.arrayBuffer = function () {
        self.bytes += this.size;
        return arrayBuffer.call(this);
      };
    });
    await user.page.selectOption("#archive", { index: 1 });
    await user.sees("#facts").toContain("1,500,000");
    await user.settled();
    expect((await user.inked("signal", 0.1)).length).toBeGreaterThan(0);
    expect(await viewer.evaluate(() => self.bytes)).toEqual(
      near(0.01 * archives["a-pump.mrp"].length, 0.0099 * archives["a-pump.mrp"].length),
    );
    await user.pick({ "plant.mrp": archives["plant.mrp"], "a.csv": "t,a\n0,1\n" });
    await user.sees("#error").toContain("a.csv is not one");
  });

  it("shows the matches in the archive in view before it opens many others", async () => {
    const names = Array.from({ length: 60 }, (_, i) => `${100 + i}.mrp`);
    const own = (i) => pack(createSeries({ channels: { load: load.slice(1000 * i, 1000 * i + 2000) } }));
    const folder = scratchFolder(onTestFinished, Object.fromEntries(names.map((name, i) => [name, own(i)])));
    const user = await visit(browser, device, `${await serve(onTestFinished, [folder])}#file=130.mrp`);
    const last = await user.holdBack("**/159.mrp");
    await user.drag("Search", 0.6, 0.8);
    await user.sees("#answer-state").toMatch(/^So far: \d+ best of .* like 130.mrp/);
    await last.isAsked;
    last.release();
    await user.sees("#answer-state").toMatch(/^12 best of/);
    expect((await user.texts("#found button")).slice(0, 2)).toEqual([
      expect.stringMatching(/^your selection130.mrp/),
      expect.stringMatching(/^distance 0131.mrp/),
    ]);
  });

  it("opens an index that a release wrote, and searches it", async () => {
    const index = await serve(onTestFinished, [`${ROOT}apps/cli/test/fixtures/index-version-1`]);
    const user = await visit(browser, device, index);
    expect([await user.page.locator("#archive option").count(), await user.page.textContent("#picture-name")]).toEqual([
      2,
      "every row",
    ]);
    await user.drag("Search", 0.2, 0.6);
    await user.sees("#answer-state").toMatch(/best of/);
    expect(await user.page.textContent("#found strong")).toBe("your selection");
  });

  it("goes on drawing an archive that is appended to", async () => {
    const lines = csvOf([load.subarray(0, 300_000)], 2).split("\n");
    const folder = scratchFolder(onTestFinished, { "a.csv": lines.slice(0, 250_000).join("\n") });
    mrpyca(["pack", "a.csv", "-o", "live.mrp"], { cwd: folder });
    const user = await visit(browser, device, await serve(onTestFinished, ["live.mrp"], folder));
    writeFileSync(`${folder}/b.csv`, [lines[0], ...lines.slice(250_000)].join("\n"));
    mrpyca(["pack", "b.csv", "--append", "-o", "live.mrp"], { cwd: folder });
    await user.page.goto(`${user.page.url()}#from=1000&until=2000`);
    await user.sees("#picture-name").toBe("every row");
    expect(await user.page.isHidden("#error")).toBe(true);
  });
});
