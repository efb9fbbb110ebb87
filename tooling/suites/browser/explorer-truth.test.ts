// The explorer shows only what is true: on its axes, under its cursor, in its address and in its forms.
import { appendFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { createSeries } from "@mrpyca/series";
import { pack } from "@mrpyca/store";
import { csvOf, generate, mrpyca, ROOT, scratchFolder } from "@mrpyca-tooling/testkit";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import { DEVICES, launch, near, serve, visit } from "./explorer-page.js";

const START = Date.UTC(2024, 2, 1);
const [HOUR, DAY] = [3_600_000, 86_400_000];
const PAGE = pathToFileURL(`${ROOT}apps/explorer/dist/index.html`).href;
const LONG = "plant-7/line-2/cooling-water/circulation-pump-";
const [noise] = generate("noise", 4096);
const dateOf = (since) => new Date(START + since).toISOString().slice(0, -1);
const timeOf = (date) => Date.parse(`${date}Z`) - START;
const waveAt = (row) => Math.round(100 * Math.sin(row / 50) + 5 * noise[row % 4096]) / 10;
const listOf = (length, make) => Float64Array.from({ length }, (_, row) => make(row));

function archiveOf(rows, sinceAt, channels, more = {}) {
  const lists = Object.entries(channels).map(([name, make]) => [name, listOf(rows, make)]);
  const time = listOf(rows, (row) => START + sinceAt(row));
  return pack(createSeries({ channels: Object.fromEntries(lists), time, epochUnit: "ms", ...more }));
}

const isHourly = (row) => row % 3601 === 0;
const MIXED_ROWS = 10 * 24 * 3601;
const cwd = scratchFolder(afterAll, {
  "logs/bursts.mrp": archiveOf(30 * 4000, (row) => Math.floor(row / 4000) * DAY + (row % 4000), { v: waveAt }),
  "logs/digits.mrp": archiveOf(400_000, (row) => 500 * row, {
    counter: (row) => 12_349_000 + (row >> 9),
    pressure: (row) => (1_003_000 + (row >> 7)) / 1e12,
  }),
  "logs/mixed.mrp": archiveOf(
    MIXED_ROWS,
    (row) => 1000 * (row - Math.ceil(row / 3601)),
    { v: (row) => (isHourly(row) ? Math.round(row / 3601) : waveAt(row)) },
    { by: { device: Array.from({ length: MIXED_ROWS }, (_, row) => (isHourly(row) ? "hourly" : "quick")) } },
  ),
  "logs/outage.mrp": archiveOf(400_000, (row) => 1000 * row + (row >= 200_000 ? 400_000_000 : 0), { v: waveAt }),
  "logs/shifts.mrp": archiveOf(120 * 14_400, (row) => Math.floor(row / 14_400) * DAY + 1000 * (row % 14_400), {
    v: waveAt,
  }),
  [`long/${LONG}inlet.mrp`]: archiveOf(500, (row) => 1000 * row, { [`${LONG}temperature-a`]: waveAt }),
  [`long/${LONG}outlet.mrp`]: archiveOf(500, (row) => 1000 * row, { [`${LONG}temperature-a`]: waveAt }),
  "devices.csv": `time,device,v\n${Array.from({ length: 2000 }, (_, row) => `${dateOf((row >> 1) * HOUR)},${"ab"[row % 2]},${waveAt(row)}`).join("\n")}\n`,
});
const logs = await serve(afterAll, ["logs"], cwd);
const table = await serve(afterAll, ["devices.csv"], cwd);
const browser = await launch();

/** The labels of a chart's upright axis as it is drawn again, each with where it begins. */
function labelsOf({ page }, position) {
  return page.evaluate((own) => {
    const context = document.querySelectorAll("#timeline canvas")[own].getContext("2d");
    const labels = [];
    context.fillText = (text, x, y) => {
      if (context.textAlign === "right") labels.push([text, x - context.measureText(text).width]);
      CanvasRenderingContext2D.prototype.fillText.call(context, text, x, y);
    };
    dispatchEvent(new Event("themechange"));
    return labels;
  }, position);
}

describe.each(DEVICES)("on a $name", (device) => {
  it.each([
    ["an archive", `${logs}#file=mixed.mrp`],
    ["a table", table],
  ])("goes Back to the view before, through zooms, groups and cards of %s", async (_, address) => {
    const user = await visit(browser, device, address);
    const state = async () => {
      await user.settled();
      return [
        await user.page.inputValue("#group"),
        await user.page.isDisabled("#reset"),
        await user.texts("figcaption small"),
      ];
    };
    const states = [await state()];
    const moves = [
      () => user.drag("Zoom", 0.2, 0.8),
      () => user.drag("Zoom", 0.5, 0.9),
      () => user.drag("Pan", 0.3, 0.6),
      () => user.page.selectOption("#group", { index: 1 }),
      () => user.ask("when", { where: "v > 9" }).then(() => user.press("#found button")),
    ];
    for (const move of moves) {
      await move();
      await expect.poll(state).not.toEqual(states.at(-1));
      states.push(await state());
    }
    for (const before of states.toReversed().slice(1)) {
      await user.page.goBack();
      await expect.poll(state).toEqual(before);
    }
    await user.page.goForward();
    await expect.poll(state).toEqual(states[1]);
  });

  it("goes Back within a dropped file, and then to what was open before it", async () => {
    const user = await visit(browser, device, `${logs}#file=digits.mrp`);
    await user.pick({ "a.csv": csvOf([noise]) });
    await user.sees("#facts").toContain("4,096");
    await user.drag("Zoom", 0.2, 0.4);
    await expect.poll(() => user.page.isDisabled("#reset")).toBe(false);
    expect(new URL(user.page.url()).hash).toBe("");
    await user.page.goBack();
    await expect.poll(() => user.page.isDisabled("#reset")).toBe(true);
    expect(await user.page.textContent("#file-name")).toBe("a.csv");
    await user.page.goBack();
    await user.sees("#facts").toContain("digits.mrp");
  });

  it("reads and marks the nearest row", async () => {
    const user = await visit(browser, device, PAGE);
    await user.pick({ "spike.csv": csvOf([listOf(21, (row) => (row === 10 ? 77 : 1))]) });
    await user.sees("#facts").toContain("rows21");
    await user.settled();
    expect(await user.pointAt(0.5, 2)).toBe("77");
    const [dot, chart] = await Promise.all(
      [".dot", "#timeline .u-over"].map((part) => user.page.locator(part).first().boundingBox()),
    );
    expect([dot.x + dot.width / 2, dot.y]).toEqual([
      near(chart.x + chart.width / 2, 1),
      near(chart.y, 0.1 * chart.height),
    ]);
  });

  it.each([
    ["the envelope", ""],
    ["the rows", `&from=${dateOf(199_900_000)}&until=${dateOf(600_100_000)}`],
  ])("reads no value inside an outage, in %s", async (_, range) => {
    const user = await visit(browser, device, `${logs}#file=outage.mrp${range}`);
    const area = user.page.locator("#timeline .u-over").first();
    await (device.hasTouch ? area.tap() : area.hover());
    await user.sees("#cursor-time").toMatch(/^2024-03-0[45] /);
    expect([await user.page.textContent("figcaption output"), await user.page.isHidden(".dot")]).toEqual(["", true]);
  });

  it("zooms into a burst down to single rows", async () => {
    const user = await visit(
      browser,
      device,
      `${logs}#file=bursts.mrp&from=${dateOf(9 * DAY - 60_000)}&until=${dateOf(9 * DAY + 64_000)}`,
    );
    for (let zoom = 0; zoom < 4; zoom++) await user.drag("Zoom", 0.45, 0.55);
    await user.view(timeOf).toSatisfy(([from, until]) => until - from < 20);
    await user.settled();
    const value = await user.pointAt(0.5);
    const since = timeOf((await user.page.textContent("#cursor-time")).replace(" ", "T").replace("Z", "")) - 9 * DAY;
    expect(Number(value)).toBe(waveAt(9 * 4000 + since));
    await user.photograph("burst");
  });

  it("writes every digit that matters, on the axis and under the cursor", async () => {
    const user = await visit(browser, device, `${logs}#file=digits.mrp`);
    for (const [position, pattern] of [/^12,349,\d{3}$/, /^1\.00[3-6]\d*e-6$/].entries()) {
      const labels = await labelsOf(user, position);
      expect(new Set(labels.map(([text]) => text)).size).toBeGreaterThan(2);
      expect(labels.filter(([text, left]) => !pattern.test(text) || left < 0)).toEqual([]);
    }
    await user.pointAt(0.5);
    const readings = (await user.texts("figcaption output")).map((text) =>
      Number(text.split(" to ")[0].replaceAll(",", "")),
    );
    expect(readings).toEqual([near(12_349_390, 10), near(1.004562e-6, 4e-11)]);
    await user.photograph("digits");
  });

  it("draws an hourly device beside a quick one as a line", async () => {
    const user = await visit(browser, device, `${logs}#file=mixed.mrp&group=hourly`);
    for (const down of [0.2, 0.35, 0.5, 0.65, 0.8]) {
      // Its value is the hour, so the line runs from corner to corner.
      const shares = await user.inked("signal", down);
      expect([shares[0], shares.at(-1)]).toEqual(Array(2).fill(near(0.5 + 1.12 * (0.5 - down), 0.02)));
    }
    expect(Number(await user.pointAt(0.5))).toEqual(near(120, 1));
    await user.photograph("hourly");
  });

  it("draws equal pauses in one way", async () => {
    const user = await visit(
      browser,
      device,
      `${logs}#file=shifts.mrp&until=${dateOf((device.hasTouch ? 39 : 120) * DAY)}`,
    );
    await user.photograph("pauses");
    // The ink in each column of pixels: the least of some rows, since a line of the grid may lie on one.
    const inks = await user.page.locator("#timeline canvas").evaluate((canvas) => {
      const { offsetLeft, offsetWidth } = canvas.parentElement.querySelector(".u-over");
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d", { willReadFrequently: true });
      copy.drawImage(canvas, 0, 0);
      const [left, width] = [offsetLeft, offsetWidth].map((x) => Math.round(x * devicePixelRatio));
      const rows = [0.4, 0.42, 0.44].map((down) => copy.getImageData(left, down * canvas.height, width, 1).data);
      return Array.from({ length: width }, (_, x) => Math.min(...rows.map((row) => row[4 * x + 3])) / 255);
    });
    const third = Math.floor(inks.length / 3);
    const means = [0, 1, 2].map((own) => inks.slice(own * third, (own + 1) * third).reduce((a, b) => a + b) / third);
    expect([means[0] < 0.8, means]).toEqual([true, Array(3).fill(near(means[0], 0.08))]);
    // A phone's 39 pauses are all blank. Of a desktop's 119, none is: they are too many to look into.
    const blank = inks.filter((ink) => ink === 0).length / inks.length;
    expect(blank).toEqual(device.hasTouch ? near(0.7, 0.15) : 0);
  });

  it.each([
    ["group=c", 'names the group "c", but devices.csv has "a", "b".'],
    ["channel=w", 'names the channel "w", but devices.csv has "v".'],
    [
      "from=2031-01-01&until=2031-02-01",
      "lies outside the recording, which runs from 2024-03-01 00:00:00 to 2024-04-11 15:00:00",
    ],
    ["from=yesterday", 'has "yesterday", which is not a date'],
    ["from=2024-03-09&until=2024-03-05", "ends before it starts"],
  ])("says what is wrong with a link to %s", async (hash, message) => {
    const user = await visit(browser, device, `${table}#${hash}`);
    expect([await user.page.textContent("#error"), await user.page.isDisabled("#reset")]).toEqual([
      expect.stringContaining(message),
      true,
    ]);
  });

  it.each(["2024-03-05 10:00", "2024-03-05T10:00:00Z", "2024-03-05T12:00+02:00"])(
    "takes %s in a link on the clock of the axis",
    async (from) => {
      const user = await visit(
        browser,
        { ...device, timezoneId: "America/New_York" },
        `${logs}#file=mixed.mrp&from=${from}`,
      );
      expect(await user.page.textContent("#command")).toContain("--from=2024-03-05T10:00:00Z -o");
    },
  );

  it("cuts no long name where it differs", async () => {
    const user = await visit(browser, device, await serve(onTestFinished, ["long"], cwd));
    expect(await user.texts("#archive option")).toEqual(["…inlet.mrp", "…outlet.mrp"]);
    await user.drag("Search", 0.2, 0.4);
    await user.settled();
    const isCut = (parts) => parts.filter((own) => own.scrollWidth > own.clientWidth + 1).map((own) => own.textContent);
    expect(
      await user.page.locator("figcaption strong, #columns span, #found span, #facts dd").evaluateAll(isCut),
    ).toEqual([]);
    await user.photograph("long-names");
  });

  describe("with a dropped file", () => {
    async function open(name, content) {
      const user = await visit(browser, device, PAGE);
      await user.pick({ [name]: content });
      await user.sees("#command").toContain(name);
      await user.settled();
      return { user, folder: scratchFolder(onTestFinished, { [name]: content }) };
    }

    async function readAgain(user, flag, text) {
      await user.page.locator("#read-details").evaluate((details) => Object.assign(details, { open: true }));
      await user.page.getByLabel(flag, { exact: true }).fill(text);
      await user.press("text=Read again");
    }

    it("counts a click on a download that follows at once on a typed amount", async () => {
      const { user } = await open("a.csv", csvOf([noise]));
      for (const [button, amount] of [
        ["csv", 7],
        ["archive", 9],
      ]) {
        await user.page.fill("#amount", String(amount));
        const bytes = await user.downloaded(`#download-${button}`);
        const text = button === "csv" ? bytes.toString() : mrpyca(["unpack", "-"], { input: bytes }).stdout;
        expect(text.trim().split("\n")).toHaveLength(amount + 2);
      }
    });

    it.each(["Simplifying", "Packing the result"])("gives the downloads again after Cancel while %s", async (label) => {
      const { user, folder } = await open("a.csv", csvOf(generate("walk", 30_000)));
      await user.page.evaluate((own) => {
        const text = document.querySelector("#status-text");
        const observer = new MutationObserver(() => {
          if (text.textContent !== own) return;
          observer.disconnect();
          document.querySelector("#cancel").click();
          document.body.dataset.cancelled = "";
        });
        observer.observe(text, { childList: true });
      }, label);
      await user.enter("#amount", "5000");
      await user.page.waitForSelector("body[data-cancelled]:has(#status[hidden])");
      const archive = await user.downloaded("#download-archive");
      expect(mrpyca(["unpack", "-"], { input: archive }).stdout.split("\n")).toHaveLength(5003);
      expect((await user.downloaded("#download-csv")).toString()).toBe(await user.runCommand(folder));
    });

    it.each([
      ["tab", "\t"],
      ["space", " "],
    ])("takes %s as the delimiter", async (name, delimiter) => {
      const { user, folder } = await open("a.txt", csvOf([noise.subarray(0, 99)], 2).replaceAll(",", delimiter));
      await readAgain(user, "--delimiter", name);
      await user.sees("#command").toContain(`--delimiter=${name}`);
      expect(await user.page.getByLabel("--delimiter").inputValue()).toBe(name);
      expect((await user.downloaded("#download-csv")).toString()).toBe(await user.runCommand(folder));
    });

    it("asks for it again once it has grown", async () => {
      const folder = scratchFolder(onTestFinished, { "a.csv": csvOf([noise]) });
      const user = await visit(browser, device, PAGE);
      await user.page.setInputFiles("#file", `${folder}/a.csv`);
      await user.sees("#facts").toContain("4,096");
      await user.settled();
      appendFileSync(`${folder}/a.csv`, "4096,1\n");
      await user.press("#download-csv");
      await user.sees("#error").toBe("a.csv has changed since it was opened here. Drop it again.");
    });

    it("simplifies the heights of a track alone, as the command does", async () => {
      const points = Array.from(
        { length: 300 },
        (_, i) => `<trkpt lat="${47 + i / 1e4}" lon="8"><ele>${400 + waveAt(i)}</ele></trkpt>`,
      );
      const { user, folder } = await open(
        "hike.gpx",
        `<gpx version="1.1"><trk><trkseg>${points.join("")}</trkseg></trk></gpx>`,
      );
      await readAgain(user, "--columns", "ele");
      await expect.poll(() => user.texts("figcaption strong")).toEqual(["ele (m)"]);
      await user.settled();
      expect([await user.page.isHidden("#error"), (await user.inked("original", 0.5)).length > 0]).toEqual([
        true,
        true,
      ]);
      expect((await user.downloaded("#download-gpx")).toString()).toBe(await user.runCommand(folder));
    });

    it.each(["7,8", "north,south"])(
      "keeps the form and the result alike as the groups %s and the last channel are unticked",
      async (names) => {
        const lines = Array.from({ length: 400 }, (_, row) => [
          row >> 1,
          names.split(",")[row % 2],
          waveAt(row),
          row > 99,
        ]);
        const { user, folder } = await open("a.csv", `time,device_id,v,open\n${lines.join("\n")}\n`);
        const ticked = () => user.texts("#columns label:has(:checked)");
        expect(await user.page.textContent("#facts")).toContain("2 by device_id");
        await user.press("#columns label:has-text('device_id')");
        await user.sees("#command").toContain("--by=none");
        await user.settled();
        expect([await ticked(), await user.texts("figcaption strong")]).toEqual(Array(2).fill(["v", "open"]));
        await user.press("#columns label:has(span:text-is('v'))");
        await user.sees("#error").toContain("must stay a channel");
        expect(await ticked()).toEqual(["v", "open"]);
        expect((await user.downloaded("#download-csv")).toString()).toBe(await user.runCommand(folder));
      },
    );
  });
});
