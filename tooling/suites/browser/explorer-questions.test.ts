// The loop by eye: find periods, step through them, measure them, overlay them and export them.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createSeries } from "@mrpyca/series";
import { pack } from "@mrpyca/store";
import { filesOfFolder, generate, mrpyca, mrpycaJson, scratchFolder, startStaticHost } from "@mrpyca-tooling/testkit";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import { DEVICES, launch, near, SIDEWAYS, serve, visit } from "./explorer-page.js";

const START = Date.UTC(2024, 2, 1);
const DAY_ROWS = 1440;
const ROWS = 10 * DAY_ROWS;
const dateOf = (row) => new Date(START + 60_000 * row).toISOString().slice(0, 19);
const rowOf = (date) => (Date.parse(`${date}Z`) - START) / 60_000;
const [noise] = generate("noise", ROWS);

/** Hot for two hours from each noon. The flow falls on the seventh day, and has a spike before that. */
function plantOf(heat) {
  const lines = Array.from({ length: ROWS }, (_, row) => {
    const minute = row % DAY_ROWS;
    const temp = 60 + (minute >= 720 && minute < 840 ? heat : 0) + noise[row] / 4;
    const flow = (row < 6 * DAY_ROWS ? 120 : 30) + noise[ROWS - 1 - row] / 2 + (row === 5000 ? 40 : 0);
    return `${dateOf(row)},${temp.toFixed(2)},${flow.toFixed(1)}`;
  });
  return `time,oil temp,flow\n${lines.join("\n")}\n`;
}

const cwd = scratchFolder(afterAll, { "north.csv": plantOf(30), "south.csv": plantOf(22) });
mrpyca(["pack", "north.csv", "-o", "logs/"], { cwd });
mrpyca(["pack", "south.csv", "--max-error", "0.5", "-o", "logs/south.mrp"], { cwd });
const ADDRESSES = { archives: await serve(afterAll, ["logs"], cwd), table: await serve(afterAll, ["north.csv"], cwd) };
const browser = await launch();
const HOT = { where: '"oil temp" > 80' };
const cellsOf = (csv) =>
  csv
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));

describe.each(DEVICES)("on a $name", (device) => {
  describe.each(["archives", "table"])("of the %s", (kind) => {
    const address = ADDRESSES[kind];

    it("shades and lists the periods of a condition, and steps through them", async () => {
      const user = await visit(browser, device, address);
      expect(await user.page.isHidden("#answer")).toBe(true);
      await user.enter(user.field("where"), HOT.where);
      await user
        .sees("#answer-state")
        .toMatch(/^10 periods, lasting 20 h in all, where "oil temp" > 80, in all of north/);
      const days = (await user.inked("tint-0", 0.01)).map((share) => 10 * share);
      expect(new Set(days.map(Math.floor)).size).toBe(10);
      expect(days.filter((day) => Math.abs((day % 1) - 13 / 24) > 0.1)).toEqual([]);
      expect(cellsOf(await user.exported(cwd)).map((cells) => Number(cells[2]))).toEqual(
        Array.from({ length: 10 }, (_, day) => day * DAY_ROWS + 720),
      );
      await user.photograph(`when-${kind}`);

      await user.press("#previous");
      await user.view(rowOf).toEqual([9 * DAY_ROWS + 720 - 119, 9 * DAY_ROWS + 839 + 119]);
      await user.press("#next");
      await user.view(rowOf).toEqual([720 - 119, 839 + 119]);
      expect(await user.texts('#found [aria-current="true"]')).toEqual(["2 h2024-03-01 12:00:00"]);
      await user.page.goBack();
      await user.view(rowOf).toEqual([9 * DAY_ROWS + 720 - 119, 9 * DAY_ROWS + 839 + 119]);
    });

    it("measures and overlays what it has found, as the piped commands do", async () => {
      const user = await visit(browser, device, address);
      await user.ask("when", HOT);
      await user.press('#tabs label:text-is("Figures")');
      await user.sees("#answer-state").toMatch(/^The figures of 10 periods/);
      const [, rows, least, mean] = await user.texts("#found tbody tr:first-child td");
      expect([rows, Number(least), Number(mean)]).toEqual(["120", near(89.3, 0.4), near(90, 0.1)]);
      expect(await user.exported(cwd)).toMatch(/^period,series,.*oil temp_mean/);
      await user.photograph(`figures-${kind}`);
      await user.press('#tabs label:text-is("Overlay")');
      await user.sees("#answer-state").toMatch(/^10 periods laid over each other/);
      expect(await user.texts("#found figcaption strong")).toEqual(["oil temp", "flow"]);
      expect((await user.inked("result", 0.5, "#found figure")).length).toBeGreaterThan(0);
      expect(await user.exported(cwd)).toMatch(/^rank,period,/);
      await user.photograph(`overlay-${kind}`);
    });

    it("makes a condition of a line that is dragged across a channel", async () => {
      const user = await visit(browser, device, address);
      await user.drag("Line", 0.3, 0.6);
      await user.sees("#answer-state").toMatch(/^10 periods, lasting 20 h/);
      const [, threshold] = /^"oil temp" > ([\d.]+)$/.exec(await user.page.inputValue(user.field("where")));
      // A third of the way down an axis from about 57 to 93.
      expect([Number(threshold), await user.page.isDisabled("#reset")]).toEqual([near(81, 1.5), true]);
      await user.exported(cwd);
    });

    it("lists events and regimes in the same way", async () => {
      const user = await visit(browser, device, `${address}#until=${dateOf(5 * DAY_ROWS)}`);
      await user.ask("detect", { k: "1" });
      expect(await user.texts("#found li")).toEqual([
        expect.stringMatching(/^spike, score .*flow .*2024-03-04 11:20:00$/),
      ]);
      await user.exported(cwd);
      await user.press("#columns label:has-text('oil temp')");
      await expect.poll(() => user.texts("#timeline figcaption strong")).toEqual(["flow"]);
      await user.settled();
      await user.press("#reset");
      await user.ask("regimes", { kind: "level", count: "2" });
      expect(cellsOf(await user.exported(cwd)).map((cells) => Number(cells[2]))).toEqual([0, 6 * DAY_ROWS]);
      const [first, second] = await Promise.all(["tint-0", "tint-1"].map((tint) => user.inked(tint, 0.01)));
      expect([first.at(-1), second[0]]).toEqual([near(0.6, 0.01), near(0.6, 0.01)]);
      await user.photograph(`regimes-${kind}`);
      await user.press('#tabs label:text-is("Figures")');
      await expect
        .poll(async () => (await user.texts("#found td:nth-child(4)")).map(Number))
        .toEqual([near(120, 0.1), near(30, 0.1)]);
    });

    it("has the figures of the range in view at hand, and gives them by the hour or the day", async () => {
      const range = { from: dateOf(1000), until: dateOf(4000) };
      const user = await visit(browser, device, `${address}#${new URLSearchParams(range)}`);
      const [{ channels }] = mrpycaJson(["stats", "north.csv", "--from", range.from, "--until", range.until], {
        cwd,
      }).stats;
      const shown = (await user.texts("figcaption small")).map((text) => text.match(/[\d.]+/g).map(Number));
      expect(shown).toEqual(Object.values(channels).map(({ min, mean, max }) => [min, near(mean, 0.01), max]));
      await user.ask("stats", { every: "1h" });
      expect(await user.page.locator("#found tbody tr").count()).toBe(51);
      await user.choose("stats", { every: "1d" });
      await expect.poll(() => user.texts("#found td:nth-child(2)")).toEqual(["440", "1,440", "1,121"]);
      await user.exported(cwd);
      await user.press('#tabs label:text-is("Overlay")');
      await user.sees("#answer-state").toMatch(/^3 periods laid over/);
      await user.exported(cwd);
    });
  });

  it("asks all archives, of which one is lossy, and goes to a period in another", async () => {
    const user = await visit(browser, device, ADDRESSES.archives);
    await user.ask("when", { ...HOT, for: "1h", scope: "all" });
    expect(await user.page.textContent("#answer-warnings")).toContain("south.mrp is lossy");
    expect(cellsOf(await user.exported(cwd))).toHaveLength(20);
    await user.press("#found li:nth-child(12) button");
    await user.sees("#facts").toContain("south.mrp");
    await user.press('#tabs label:text-is("Figures")');
    await user.sees("#answer-state").toMatch(/^The figures of 20 periods/);
    await user.exported(cwd);
  });

  it("points at a mistake in a condition, and pages through many periods", async () => {
    const user = await visit(browser, device, ADDRESSES.archives);
    await user.ask("when", { where: "flwo > <b>3" });
    expect(await user.page.textContent("#answer-warnings")).toMatch(
      /^--where has a mistake at character 8\..*\n {2}flwo > <b>3\n {9}\^/,
    );
    await user.ask("when", { where: "flow > 120" });
    const count = cellsOf(await user.exported(cwd)).length;
    expect([count > 1000, await user.page.locator("#found li").count()]).toEqual([true, 100]);
    await user.press("#found .turn");
    await user.sees("#found .turn").toBe(`Show 1 to 100 of ${count.toLocaleString("en-US")}`);
    await user.press("#previous");
    await expect.poll(() => user.page.getAttribute("#found li:last-child button", "aria-current")).toBe("true");
    await user.press('#tabs label:text-is("Overlay")');
    await user.sees("#answer-warnings").toContain("too many to overlay");
  });

  it("mines the present view after a zoom or a change of archive, but not after a step through the list", async () => {
    const user = await visit(browser, device, `${ADDRESSES.archives}#until=${dateOf(3000)}`);
    await user.ask("anomalies", { length: "30" });
    await user.press("#next");
    await user.settled();
    await user.enter(user.field("length"), "40");
    await user
      .sees("#answer-state")
      .toBe("3 anomalies of 40 rows, in north.mrp from 2024-03-01 00:00:00 to 2024-03-03 02:00:00");
    await user.press("#reset");
    await user.page.selectOption("#archive", { index: 1 });
    await user.sees("#facts").toContain("south.mrp");
    expect(await user.page.textContent("#answer-state")).toContain("in north.mrp from");
    await user.enter(user.field("length"), "50");
    await user.sees("#answer-state").toBe("3 anomalies of 50 rows, in all of south.mrp");
    await user.exported(cwd);
  });

  it("searches anew by time warping while a length of mining is invalid", async () => {
    const user = await visit(browser, device, ADDRESSES.table);
    await user.ask("motifs", { length: "-5" });
    expect(await user.page.textContent("#answer-warnings")).toContain("--length");
    await user.drag("Search", 0.04, 0.07);
    const straight = await user.exported(cwd);
    await user.choose("search", { distance: "dtw" });
    expect(await user.exported(cwd)).not.toBe(straight);
    expect(await user.page.textContent("#answer-command")).toContain("--distance=dtw");
  });

  it("counts a click on Export that follows at once on a typed amount", async () => {
    const user = await visit(browser, device, ADDRESSES.archives);
    await user.drag("Search", 0.04, 0.07);
    await user.settled();
    await user.page.fill(user.field("k"), "7");
    expect(cellsOf((await user.downloaded("#export")).toString())).toHaveLength(7);
  });

  it.each([
    ["an outage", (row) => dateOf(row + (row >= 1000 ? 200 : 0)), "The query ends early, at an outage"],
    ["a step back of the clock", (row) => row % 1000, "The query spans a break"],
  ])("gives the command's answer and warning for a selection across %s", async (_, timeOf, warning) => {
    const lines = Array.from(
      { length: 2000 },
      (_, row) => `${timeOf(row)},${(Math.sin(row / 9) + noise[row] / 9).toFixed(3)}`,
    );
    const folder = scratchFolder(onTestFinished, { "a.csv": `time,v\n${lines.join("\n")}\n` });
    const user = await visit(browser, device, await serve(onTestFinished, ["a.csv"], folder));
    await user.drag("Search", 0.4, 0.6);
    await user.sees("#answer-warnings").toContain(warning);
    await user.exported(folder);
    await user.drag("Zoom", 0.3, 0.7);
    await user.ask("motifs", { length: "20" });
    await user.exported(folder);
  });

  it("gives the others' matches where an archive is deleted or damaged, and names it", async () => {
    const bytes = readFileSync(`${cwd}/logs/north.mrp`);
    const folder = scratchFolder(
      onTestFinished,
      Object.fromEntries(["a", "b", "c", "d"].map((name) => [`logs/${name}.mrp`, bytes])),
    );
    const user = await visit(browser, device, await serve(onTestFinished, ["logs"], folder), { expected: /410/ });
    await user.drag("Search", 0.04, 0.07);
    await user.settled();
    rmSync(`${folder}/logs/b.mrp`);
    writeFileSync(`${folder}/logs/c.mrp`, Buffer.from(bytes).fill(0, 5000, bytes.length - 3000));
    await user.press("#find");
    await user.sees("#answer-warnings").toMatch(/Left out b.mrp.*Left out c.mrp: c.mrp is damaged/);
    await user.settled();
    const found = cellsOf((await user.downloaded("#export")).toString());
    expect([found.length, new Set(found.map((cells) => cells[1]))]).toEqual([12, new Set(["a.mrp", "d.mrp"])]);
  });

  it("shows a match in a channel that is not drawn, and in rows that were appended", async () => {
    const [walk] = generate("walk", 3000);
    const table = (names, first, valueAt) =>
      [
        ["t", ...names],
        ...Array.from({ length: 1000 }, (_, i) => [first + i, ...names.map((name) => valueAt(name, i).toFixed(3))]),
      ].join("\n");
    const wide = [..."abcdefg", "wanted"];
    const folder = scratchFolder(onTestFinished, {
      "one.csv": table(["wanted"], 0, (_, i) => walk[i]),
      "wide.csv": table(wide, 0, (_, i) => noise[i]),
      "more.csv": table(wide, 1000, (name, i) => (name === "wanted" ? walk[i] : noise[i])),
    });
    mrpyca(["pack", "one.csv", "wide.csv", "-o", "logs/"], { cwd: folder });
    const user = await visit(browser, device, `${await serve(onTestFinished, ["logs"], folder)}#file=wide.mrp`);
    await user.page.selectOption("#archive", { index: 0 });
    await user.sees("#facts").toContain("one.mrp");
    await user.drag("Search", 0.4, 0.5);
    await user.settled();
    await user.page.selectOption("#archive", { index: 1 });
    await user.sees("#facts").toContain("wide.mrp");
    await user.settled();
    mrpyca(["pack", "more.csv", "--append", "-o", "logs/wide.mrp"], { cwd: folder });
    await user.press("#find");
    await user.press("#found button:has-text('wide.mrp'):has-text('distance 0')");
    await user.view().toEqual([near(1300, 10), near(1600, 10)]);
    await user.settled();
    const [panel, answer] = await Promise.all(
      ['[data-channel="wanted"]', "#answer"].map((own) => user.page.locator(own).boundingBox()),
    );
    expect([panel.y >= 0, panel.y + panel.height <= answer.y]).toEqual([true, true]);
  });
});

describe("on a slow host", () => {
  const rows = 2_400_000;
  const [walk] = generate("walk", rows).map((values) => values.map((value) => Math.round(1000 * value) / 1000));
  const folder = scratchFolder(afterAll, { "long.mrp": pack(createSeries({ channels: { walk } })) });
  mrpyca(["view", "long.mrp", "--export", "site"], { cwd: folder });

  /** Its host is slow, and Stop is pressed as soon as the list has a card with this text. */
  async function open(device, hash, awaited) {
    const host = await startStaticHost(filesOfFolder(`${folder}/site`));
    onTestFinished(host.close);
    const user = await visit(browser, device, `${host.url}/index.html${hash}`);
    host.delayMs = 100;
    await user.page.evaluate((text) => {
      const found = document.querySelector("#found");
      const stop = () => found.textContent.includes(text) && document.querySelector("#stop").click();
      new MutationObserver(stop).observe(found, { childList: true });
    }, awaited);
    return user;
  }

  it.each(DEVICES)(
    "shades the first periods before it has all, and exports them when it is stopped, on a $name",
    async (device) => {
      const user = await open(device, "", "row");
      const where = "change(walk, 1) > 4";
      await user.enter(user.field("where"), where);
      await user.sees("#answer-state").toMatch(/^Stopped early: [1-9]/);
      expect((await user.inked("tint-0", 0.01)).length).toBeGreaterThan(0);
      const starts = cellsOf((await user.downloaded("#export")).toString()).map((cells) => Number(cells[2]));
      const all = mrpycaJson(["when", "long.mrp", "--where", where], { cwd: folder }).periods.map(({ start }) => start);
      expect([starts.length < all.length, starts]).toEqual([true, all.slice(0, starts.length)]);
    },
  );

  it.each(DEVICES)("keeps and exports the best so far of a search that is stopped, on a $name", async (device) => {
    const user = await open(device, "#from=200000&until=200239", "your selection");
    await user.page.press("#panels", "s");
    await user.sees("#found strong").toBe("your selection");
    await user.sees("#answer-state").toMatch(/^Stopped early: 12 best/);
    expect(cellsOf((await user.downloaded("#export")).toString())[0].slice(2, 4)).toEqual(["200000", "200239"]);
  });

  it("counts a click on a card while mining replaces the cards", async () => {
    const user = await open(DEVICES[0], "#from=0&until=400000", "nothing");
    await user.choose("motifs", { length: "50" });
    await user.press("#find");
    await user.page.locator("#found button").first().hover();
    await user.page.mouse.down();
    expect(await user.page.isVisible("#status")).toBe(true);
    // The mining is long on purpose, so only the test's own time limit applies.
    await user.page.waitForSelector("#status", { state: "hidden", timeout: 0 });
    await user.page.mouse.up();
    await user.view().toSatisfy(([from, until]) => until - from < 200);
  });
});

it("keeps the size control in sight of its picture on a phone, and the answer beside the chart when that is held sideways", async () => {
  for (const device of [DEVICES[1], SIDEWAYS]) {
    const user = await visit(browser, device, ADDRESSES.table);
    await user.ask("when", HOT);
    await user.page
      .locator("#timeline .u-over")
      .first()
      .evaluate((chart) => chart.scrollIntoView({ block: "center" }));
    const [slider, chart, answer] = await Promise.all(
      ["#slider", "#timeline .u-over", "#answer"].map((selector) => user.page.locator(selector).first().boundingBox()),
    );
    const isInSight = ({ y, height }) => y >= 0 && y + height <= device.viewport.height + 1;
    expect([slider, chart, answer].map(isInSight)).toEqual([true, true, true]);
    expect(slider.y + slider.height).toBeLessThan(chart.y);
    expect(chart.x + chart.width <= answer.x || chart.y + chart.height <= answer.y).toBe(true);
    await user.photograph(device === SIDEWAYS ? "sideways" : "upright");
  }
});
