// The files that the recorded calls read. The tables are polylines with few corners, so their best rows are not in doubt.
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "@mrpyca-tooling/testkit";

export const ROWS = 60;
const rows = [...Array(ROWS).keys()];

/** Corners at rows 20 and 45. */
export const RAMP = rows.map((row) => Math.min(row, 20) - 2 * Math.max(0, row - 45));
/** A corner at row 30. */
export const VALLEY = rows.map((row) => Math.abs(row - 30) / 2);
/** No two windows are alike. */
export const ROUGH = rows.map((row) => (row ** 3 % 101) / 4);

function table(header, lineOf) {
  return `${[header, ...rows.map(lineOf)].join("\n")}\n`;
}

function minuteOf(row) {
  return `2024-03-01T12:${String(row).padStart(2, "0")}:00Z`;
}

/** Two devices take turns. */
function reading(day, row) {
  const time = `2024-03-0${day}T12:${String(row >> 1).padStart(2, "0")}:00+01:00`;
  return [time, ["north", "south"][row % 2], ROUGH[row] + day, row < 40 ? "RUN" : "STOP"].join();
}

function labelled(phases) {
  const lineOf = (phase, i) =>
    [1 + (i % 2), ...rows.map((row) => Math.sin(phase + row / (3 + 4 * (i % 2))))].join("\t");
  return `${phases.map(lineOf).join("\n")}\n`;
}

const TEXTS = {
  "lines.csv": table("t,ramp,valley", (row) => [row, RAMP[row], VALLEY[row]].join()),
  "rough.csv": table("t,a", (row) => [row, ROUGH[row]].join()),
  "dated.csv": table("time,ramp,note", (row) => [minuteOf(row), row === 9 ? -200 : RAMP[row], `note ${row}`].join()),
  "german.csv": table("Zeit;Druck", (row) => `${row};${VALLEY[row].toFixed(2).replace(".", ",")}`),
  "corner.geojson": JSON.stringify({
    type: "LineString",
    coordinates: rows.map((row) => [Math.min(row, 30) / 1000, Math.max(0, row - 30) / 1000]),
  }),
  "train.tsv": labelled([0, 0, 0.2, 0.2]),
  "test.tsv": labelled([0.1, 0.1, 0.3]),
  "ragged.csv": table("t,a", (row) => (row === 40 ? "40,1,2" : `${row},${ROUGH[row]}`)),
  "damaged.mrp": "\x89MRP",
  "monday.csv": table("time,device,level,mode", (row) => reading(4, row)),
  "tuesday.csv": table("time,device,level,mode", (row) => reading(5, row)),
  "early.csv": table("t,a", (row) => [row - 30, ROUGH[(row + 30) % ROWS]].join()),
  "untimed.csv": table("a", (row) => ROUGH[row]),
};

/** Stored by released code, and never written again. */
const STORED = {
  "whole.mrp": "packages/store/test/fixtures/version-1.mrp",
  "lossy.mrp": "packages/store/test/fixtures/version-1-lossy.mrp",
  "untimed.mrp": "packages/store/test/fixtures/version-1-untimed.mrp",
  "gappy.mrp": "packages/store/test/fixtures/version-1-gappy.mrp",
  index: "apps/cli/test/fixtures/index-version-1",
  "dated-index": "apps/cli/test/fixtures/index-version-1-dated",
};

export const STORED_FILES = Object.keys(STORED).filter((name) => name.endsWith(".mrp"));

/** Archives of version 2, by their names among the fixtures. */
export const STORED_ARCHIVES = ["table", "forms", "groups", "pages", "appended"].map((name) => `version-2-${name}.mrp`);

export function writeInputs(folder) {
  for (const name of STORED_ARCHIVES) cpSync(`${ROOT}packages/store/test/fixtures/${name}`, join(folder, name));
  for (const [name, text] of Object.entries(TEXTS)) writeFileSync(join(folder, name), text);
  for (const [name, path] of Object.entries(STORED)) cpSync(ROOT + path, join(folder, name), { recursive: true });
}
