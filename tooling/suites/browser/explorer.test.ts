// The explorer on a recording that it reads whole.
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { decodeMrp } from "@mrpyca/io/mrp";
import { csvOf, generate, mrpyca, mrpycaJson, ROOT, scratchFolder } from "@mrpyca-tooling/testkit";
import { afterAll, beforeEach, describe, expect, it, onTestFinished } from "vitest";
import { workbook } from "../../../packages/io/test/workbook.js";
import { DEVICES, launch, near, serve, visit } from "./explorer-page.js";

const NAME = "it's <b>$HOME.csv";
const [walk, other] = generate("walk", 20_000, 2);
for (const values of [walk, other]) values.copyWithin(15_000, 3000, 6000);
const cwd = scratchFolder(afterAll, { [NAME]: csvOf([walk, other]).replace("t,a", "t,<img src=x> (kPa)") });
const address = await serve(afterAll, [NAME], cwd);
const browser = await launch();

const points = Array.from({ length: 600 }, (_, i) => {
  const [lat, lon] = [47 + walk[i] / 2e4, 8 + i / 2e4 + other[i] / 2e4].map((degrees) => degrees.toFixed(6));
  return `<trkpt lat="${lat}" lon="${lon}"><ele>${400 + (i >> 3)}</ele></trkpt>`;
});
const TRACK = `<gpx version="1.1"><trk><name>Up &amp; over</name><trkseg>${points.join("\n")}</trkseg></trk></gpx>`;

describe.each(DEVICES)("on a $name", (device) => {
  let user;
  let page;
  beforeEach(async () => {
    user = await visit(browser, device, address);
    page = user.page;
  });

  /** Returns a folder that has the file too. */
  async function open(name, content, fact) {
    await user.pick({ [name]: content });
    await user.sees("#facts").toContain(fact);
    await user.settled();
    return scratchFolder(onTestFinished, { [name]: content });
  }

  it("opens the named file, and shows its names as text", async () => {
    expect(await page.textContent("#file-name")).toBe(NAME);
    expect(await user.texts("figcaption strong")).toEqual(["<img src=x> (kPa)", "b"]);
    expect(await user.texts("#columns label")).toEqual(["<img src=x> (kPa)", "b"]);
    expect([await page.textContent("#facts"), await page.locator("img, b").count()]).toEqual([
      expect.stringContaining("20,000"),
      0,
    ]);
  });

  it("zooms, pans and pinches, and keeps the view in the address", async () => {
    const whole = await user.picture();
    await user.drag("Zoom", 0.5, 0.75);
    await user.view().toEqual([near(10_000, 100), near(15_000, 100)]);
    await user.drag("Pan", 0.6, 0.4);
    await user.view().toEqual([near(11_000, 100), near(16_000, 100)]);
    await user.move([
      [0.4, 0.3],
      [0.6, 0.7],
    ]);
    await user.view().toEqual([near(12_250, 150), near(14_750, 150)]);
    const zoomed = await user.picture();
    await page.reload();
    await user.settled();
    expect(await user.picture()).toBe(zoomed);
    await user.press("#reset");
    expect(await user.picture()).toBe(whole);
    await page.press("#panels", "+");
    await user.view().toEqual([near(5000, 1), near(15_000, 1)]);
    await user.press("#timeline .u-over");
    await expect.poll(() => user.texts("figcaption output")).toEqual(Array(2).fill(expect.stringMatching(/\d/)));
  });

  it.runIf(device.hasTouch)("leaves a finger that moves up to scroll the page", async () => {
    const { x, y, height } = await page.locator("#timeline .u-over").nth(2).boundingBox();
    const session = await page.context().newCDPSession(page);
    const touch = (type, ups) =>
      session.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: ups.map((up) => ({ x: x + 99 + up / 10, y: y + height / 2 - up })),
      });
    await touch("touchStart", [0]);
    for (const up of [10, 20, 60, 100, 150]) await touch("touchMove", [up]);
    await touch("touchEnd", []);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(100);
    expect(await page.isDisabled("#reset")).toBe(true);
  });

  it("draws exactly the result however far it is zoomed, and a finer line only if asked", async () => {
    const zigzag = Float64Array.from(
      { length: 4001 },
      (_, row) => (row % 200 > 100 ? 1 : 0) - (row % 200 === 50 ? 1 : 0),
    );
    await open("zigzag.csv", csvOf([zigzag]), "4,001");
    await user.enter("#amount", "1");
    await user.sees("#vertices").toBe("2");
    await user.drag("Zoom", 0.4, 0.6);
    await user.settled();
    // The one segment runs level at 0, half way up. The residual is then the signal itself.
    expect([(await user.inked("result", 0.25)).length, await page.textContent("#line-name")]).toEqual([
      0,
      "simplified",
    ]);
    expect((await user.inked("original", 0.25)).length).toBeGreaterThan(6);
    expect((await user.inked("residual", 0.25, "figure.residual")).length).toBeGreaterThan(6);
    expect(await user.texts("figcaption span")).toEqual([
      expect.stringMatching(/^max error 1 \(50% of range\), rms 0\.70\d* \(35%\)$/),
    ]);
    await user.enter("#amount", "20");
    await user.press("#finer");
    await user.sees("#line-name").toMatch(/vertices in view, from the pyramid: not the result/);
  });

  it("gives the errors that the command does, in units and as shares", async () => {
    const { channels } = mrpycaJson(["simplify", NAME, "--segments", "1000"], { cwd });
    const [, error, share] = /^max error (\S+) kPa \((\S+)% of range\), rms \S+ kPa/.exec(
      await page.textContent("figcaption span"),
    );
    expect([Number(error), Number(share)]).toEqual([
      near(channels[0].maxError, 0.001),
      near(100 * channels[0].maxShare, 0.05),
    ]);
    const worst = 100 * Math.max(...channels.map(({ maxShare }) => maxShare));
    expect(Number.parseFloat(await page.textContent("#total-error"))).toEqual(near(worst, 0.05));
    await user.photograph("recording");
  });

  it("draws a one-row spike among 300,000 rows, as thick as a line", async () => {
    await open("spike.csv", csvOf([new Float64Array(300_000).fill(1, 123_456, 123_457)]), "300,000");
    await user.enter("#amount", "1");
    await user.sees("#vertices").toBe("2");
    expect(await user.inked("original", 1 / 7)).toEqual(
      Array(device.deviceScaleFactor ?? 1).fill(near(123_456 / 300_000, 0.005)),
    );
  });

  it("changes level by slider, number and error curve, and overlays a baseline", async () => {
    await page.locator("#slider").fill("0");
    await user.sees("#vertices").toBe("2");
    await user.press("#error-curve .u-over");
    await user.settled();
    expect(Number(await page.textContent("#vertices"))).toBe(Number(await page.inputValue("#amount")) + 1);
    expect(Number(await page.inputValue("#amount"))).toBeGreaterThan(100);
    await page.selectOption("#baseline", "lttb");
    await user.sees("#baseline-result").toMatch(/^LTTB: .* 1\.\d+ times as much/);
  });

  it("finds as many matches as are asked for, shows them in the window, exports them and goes to one", async () => {
    await user.drag("Search", 0.18, 0.27);
    await user.sees("#answer-state").toMatch(/^12 best of/);
    expect((await user.texts("#found strong")).slice(0, 2)).toEqual(["your selection", "distance 0"]);
    const { y, height } = await page.locator("#found button").first().boundingBox();
    expect(y + height).toBeLessThanOrEqual(device.viewport.height);
    await user.photograph("matches");
    await user.enter(user.field("k"), "30");
    await user.sees("#answer-state").toMatch(/^30 best of/);
    const exported = (await user.downloaded("#export")).toString();
    const [, , start, end] = exported.split("\n")[1].split(",").map(Number);
    expect(exported).toBe(
      mrpyca(["search", NAME, "--rows", `${start}:${end + 1}`, "-k", "30", "-o", "-"], { cwd }).stdout,
    );
    await user.press("#found li:nth-child(2) button");
    await user.view().toEqual([near(start + 12_000 - (end - start), 1), near(end + 12_000 + (end - start), 1)]);
  });

  it.each(["motifs", "anomalies"])("finds the %s of the range in view, as the command does", async (purpose) => {
    await page.goto(`${address}#from=2000&until=17000`);
    await user.ask(purpose, { length: "100" });
    await user.sees("#answer-state").toBe(`3 ${purpose} of 100 rows, in ${NAME} from 2000 to 17000`);
    const command = mrpyca([purpose, NAME, "--rows", "2000:17001", "--length", "100", "-o", "-"], { cwd });
    expect(await user.exported(cwd)).toBe(command.stdout);
  });

  it("downloads what the copied command writes, the same as an archive of the size it shows, and a whole pyramid", async () => {
    await user.press("text=Tolerance");
    await user.settled();
    const csv = (await user.downloaded("#download-csv")).toString();
    expect(csv).toBe(await user.runCommand(cwd));
    await user.press("#command button");
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(await page.textContent("#command code"));

    await user.sees("#download-archive").toMatch(/^Archive, \d/);
    const archive = await user.downloaded("#download-archive");
    const [, shown, unit] = (await page.textContent("#download-archive")).split(" ");
    expect(shown * (unit === "kB" ? 1000 : 1)).toEqual(near(archive.length, archive.length / 100));
    const cells = (text) =>
      text
        .trim()
        .split("\n")
        .map((line, row) => (row > 0 ? line.split(",").map(Number) : line));
    expect(cells(mrpyca(["unpack", "-"], { input: archive }).stdout)).toEqual(cells(csv));
    const { lossless, series } = decodeMrp(await user.downloaded("#download-mrp"));
    expect([lossless, series.rows]).toEqual([true, 20_000]);
  });

  it("draws a map as x against y, and simplifies it as the command does", async () => {
    const map = mrpyca(["simplify", `${ROOT}examples/morbihan.csv`, "--ratio", "1", "--to", "geojson"]).stdout;
    const folder = await open("coast.geojson", map, "geojson");
    expect(await page.textContent("figcaption strong")).toBe("lat against lon");
    await user.press("text=Tolerance");
    await user.settled();
    for (const format of ["csv", "geojson"]) {
      expect((await user.downloaded(`#download-${format}`)).toString()).toBe(await user.runCommand(folder));
    }
  });

  it("zooms a track, shows that it is within the tolerance, and downloads it as GPX", async () => {
    const folder = await open("hike.gpx", TRACK, "gpx");
    await user.press("text=Tolerance");
    await user.sees("#timeline figcaption span").toMatch(/^at most [89]\.\d+ m$/);
    const pictures = [await user.picture("#map")];
    const gestures = [
      () => user.press("[aria-label='Zoom the map in']"),
      () => user.move([[0.5, 0.6]], "#map"),
      () =>
        user.move(
          [
            [0.4, 0.3],
            [0.6, 0.7],
          ],
          "#map",
        ),
    ];
    for (const gesture of gestures) {
      await gesture();
      await expect.poll(() => user.picture("#map")).not.toBeOneOf(pictures);
      pictures.push(await user.picture("#map"));
    }
    await user.photograph("track");
    await user.press("#reset");
    expect(await user.picture("#map")).toBe(pictures[0]);
    const gpx = (await user.downloaded("#download-gpx")).toString();
    expect([gpx, gpx]).toEqual([expect.stringContaining("<name>Up &amp; over</name>"), await user.runCommand(folder)]);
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
    for (const [format, content] of [...Object.entries(files), ["mrp", gzipSync(readFileSync(`${cwd}/packed.mrp`))]]) {
      await open("upload", content, `format${format}`);
      await user.sees("#download-archive").toMatch(/^Archive, \d/);
    }
  });

  it("says why a dropped file is bad, and reads it once told how", async () => {
    await page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(["date,a\n01/02/2024,1\n01/03/2024,-200\n01/04/2024,3\n"], "bad.csv"));
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
    });
    await user.sees("#error").toMatch(/bad.csv line 2.*--date-order/);
    await page.getByLabel("--date-order").selectOption("mdy");
    await user.press("text=Read again");
    await user.sees("#warnings").toMatch(/--missing=-200/);
    expect([await page.isHidden("#error"), await page.textContent("#command code")]).toEqual([
      true,
      expect.stringContaining("--date-order=mdy"),
    ]);
  });

  it("stops long work, and goes on working", async () => {
    await open("noise.csv", csvOf(generate("noise", 400_000)), "400,000");
    await user.choose("search", { distance: "dtw" });
    await user.drag("Search", 0.1, 0.2);
    await user.press("#cancel");
    await user.sees("#answer-state").toMatch(/^Stopped/);
    await user.choose("search", { distance: "" });
    await user.sees("#answer-state").toMatch(/^12 best of/);
    await user.choose("motifs");
    await user.press("#find");
    await user.sees("#status-text").toBe("Finding motifs: comparing all pairs");
    await expect.poll(() => page.getAttribute("#progress", "value"), { timeout: 30_000 }).toMatch(/^0\.\d/);
    await user.press("#stop");
    await user.sees("#answer-state").toMatch(/^Stopped early: \d motifs? of/);
    await user.settled();
  });

  it("works as a page that is opened as a file, in the dark", async () => {
    await page.emulateMedia({ colorScheme: "dark" });
    await page.goto(pathToFileURL(`${ROOT}apps/explorer/dist/index.html`).href);
    await user.settled();
    expect(await page.textContent("#file-name")).toBe("seattle-hourly.csv");
    expect(await page.evaluate(() => getComputedStyle(document.body).colorScheme)).toBe("dark");
  });

  it("draws one group at a time, with its states, finds matches in all, and takes away the rows of all", async () => {
    const lines = Array.from({ length: 400 }, (_, row) => {
      const [device, value] = row % 2 === 0 ? ["<i>a", walk[row >> 1]] : ["b", 2 * walk[(row >> 1) + 50]];
      return `${row >> 1},${device},${value},${row > 99}`;
    });
    const folder = await open("long.csv", `time,device,v,open\n${lines.join("\n")}\n`, "2 by device");
    expect(await user.texts("#group option")).toEqual(["device: <i>a", "device: b"]);
    expect(await user.texts("figcaption strong")).toEqual(["v", "open"]);
    const first = await user.picture();
    await page.selectOption("#group", { index: 1 });
    await expect.poll(() => user.picture()).not.toBe(first);
    await user.drag("Search", 0.2, 0.5);
    await user.sees("#answer-state").toMatch(/best of/);
    await user.press("#found button:has-text('<i>a')");
    expect(await page.inputValue("#group")).toBe("device: <i>a");
    expect((await user.downloaded("#download-csv")).toString()).toBe(await user.runCommand(folder));
  });

  it("lets the user pick the channels, the groups and the kinds, as the command's flags do", async () => {
    const lines = Array.from({ length: 600 }, (_, row) =>
      [row, 7 + (row % 2), walk[row].toFixed(2), (row * 7) % 360, Math.exp(other[row]), row >> 6].join(),
    );
    const folder = await open("plant.csv", `t,k,level,wind,vacuum,step\n${lines.join("\n")}\n`, "600");
    const kinds = { k: "group", wind: "angle", vacuum: "log scale", step: "held" };
    for (const [name, label] of Object.entries(kinds)) await page.getByLabel(`What ${name} is`).selectOption({ label });
    await user.press("#columns label:has-text('level')");
    await expect.poll(() => user.texts("figcaption strong")).toEqual(["wind", "vacuum", "step"]);
    await user.settled();
    expect((await page.textContent("#command code")).split(" ").slice(4).sort()).toEqual([
      "--angles=wind",
      "--by=k",
      "--columns=wind,vacuum,step",
      "--hold=step",
      "--log=vacuum",
    ]);
    expect((await user.downloaded("#download-csv")).toString()).toBe(await user.runCommand(folder));
    await user.photograph("kinds");

    await page.getByLabel("What wind is").selectOption({ label: "log scale" });
    await user.sees("#error").toMatch(/"wind", row 0 .* has no logarithm/);
    await expect.poll(() => page.getByLabel("What wind is").inputValue()).toBe("angles");
    expect(await page.getByLabel("--log", { exact: true }).inputValue()).toBe("vacuum");
  });

  it("adds positions to the rows of a file with no time, as the command does, in the archive too", async () => {
    const folder = await open("bare.csv", `v\n${walk.subarray(0, 400).join("\n")}\n`, "the row number");
    const text = (await user.downloaded("#download-csv")).toString();
    expect([text.slice(0, 6), text]).toEqual(["v,row\n", await user.runCommand(folder)]);
    writeFileSync(`${folder}/kept.mrp`, await user.downloaded("#download-archive"));
    expect(mrpyca(["unpack", "kept.mrp"], { cwd: folder }).stdout).toBe(text);
    expect(mrpycaJson(["search", "kept.mrp", "--rows", "200:300"], { cwd: folder }).matches[0].start).toBe(200);
  });
});
