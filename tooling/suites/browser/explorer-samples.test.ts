// For every sample input, the archive that the page gives has the rows and the times of its CSV download.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { formatTime, readRecording } from "@mrpyca/io";
import { openArchive } from "@mrpyca/store";
import { EXAMPLE_FILES, mrpyca, ROOT, referencePath, SENSOR_FILES, skipWithout } from "@mrpyca-tooling/testkit";
import { expect, it } from "vitest";
import { DEVICES, launch, visit } from "./explorer-page.js";

const EXPORTS = ["well.las", "usgs_rdb.txt", "ndbc_hist.txt", "dwd_ff.txt", "ysi_exo.csv", "pandas_usgs.parquet"];
const FIXTURES = `${ROOT}packages/io/test/fixtures/files`;
/** A few rows of these no longer prove their clock, so the reader warns, and advises this. */
const ADVICE = { "doy-hhmm.csv": { time: "Year,DOY,MST" } };
const browser = await launch();
const openPage = () => visit(browser, DEVICES[0], pathToFileURL(`${ROOT}apps/explorer/dist/index.html`).href);

/** Its times as they are written, with or without a zone, and its channels in any order. */
async function contentsOf(text, options) {
  const { series, decisions } = await readRecording(text, options);
  const times = series.time && Array.from(series.time, (_, row) => formatTime(series, row));
  const hasZone = series.epochUnit && (decisions.dateOffset ?? decisions.utcOffset) !== undefined;
  return {
    times,
    hasZone,
    channels: Object.fromEntries(series.names.map((name, c) => [name, [...series.channels[c]]])),
  };
}

async function expectAlike(user, path, flags = {}) {
  const name = basename(path);
  await user.pick({ [name]: readFileSync(path) });
  await user.page.waitForSelector(`#command:has-text("simplify ${name} "), #error:not([hidden])`);
  await user.page.locator("#read-details").evaluate((details) => Object.assign(details, { open: true }));
  for (const [flag, text] of Object.entries(flags))
    await user.enter(`#read-options label:has(:text-is("${flag}")) input`, text);
  for (const flag of Object.keys(flags)) await user.sees("#command").toContain(flag);
  if (await user.page.isVisible("#error")) {
    expect(mrpyca(["simplify", path]).status, `${name} is refused by the page alone`).not.toBe(0);
    return;
  }
  await user.settled();
  const csv = (await user.downloaded("#download-csv")).toString();
  const archive = await user.downloaded("#download-archive");
  const unpacked = mrpyca(["unpack", "-"], { input: archive }).stdout;
  if (unpacked === csv) return;
  // The CSV keeps the dialect of its file, and its lines above the table. The other has plain names, and needs no guesses.
  const expected = await contentsOf(csv, ADVICE[name]);
  const time = (await openArchive(archive)).columns.filter(({ role }) => role === "time").map((column) => column.name);
  const found = await contentsOf(unpacked, { time: time.join() || "none", columns: Object.keys(expected.channels) });
  expect.soft(found, name).toEqual(expected);
}

it.for([...EXAMPLE_FILES, ...SENSOR_FILES, ...EXPORTS.map((name) => `exports/${name}`)])("%s", async (file, test) => {
  skipWithout(test, [file]);
  await expectAlike(await openPage(), referencePath(file));
});

it("the files of every layout", async () => {
  const user = await openPage();
  for (const name of readdirSync(FIXTURES)) await expectAlike(user, join(FIXTURES, name));
});

it("a file with no time, at a rate", async () => {
  await expectAlike(await openPage(), referencePath("examples/ecg-208.csv"), { "--rate": "360" });
});
