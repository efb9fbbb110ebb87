// Each stored fixture, against the table beside it. Never regenerate either.
import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { ROOT } from "@mrpyca-tooling/testkit";
import { describe, expect, it } from "vitest";
import { inFolder, lines } from "./folder.mjs";

const FOLDER = `${ROOT}packages/store/test/fixtures/`;
const FILES = readdirSync(FOLDER);
const NAMES = FILES.filter((name) => name.endsWith(".mrp")).map((name) => name.replace(".mrp", ""));

function tableOf(name) {
  const isZipped = FILES.includes(`${name}.csv.gz`);
  return String(isZipped ? gunzipSync(readFileSync(`${FOLDER}${name}.csv.gz`)) : readFileSync(`${FOLDER}${name}.csv`));
}

function withFixture(name, files = {}) {
  const folder = inFolder({ "a.mrp": readFileSync(`${FOLDER}${name}.mrp`), ...files });
  return { ...folder, versionOf: (file) => folder.read(file)[6] };
}

describe.each(NAMES)("%s", (name) => {
  it("holds its table, and so does its upgrade, within the same bounds", () => {
    const { ok, json, versionOf } = withFixture(name);
    const upgraded = json("pack a.mrp -o new.mrp");
    expect(versionOf("new.mrp")).toBe(3);
    for (const file of ["a.mrp", "new.mrp"]) expect(ok(`unpack ${file}`) === tableOf(name), file).toBe(true);
    const boundsIn = ({ channels }) => channels.map(({ maxError = 0 }) => maxError);
    expect(boundsIn(upgraded)).toEqual(boundsIn(json("inspect a.mrp")));
  });
});

it("warns of a late row in version 2, and in its upgrade until that is sorted", () => {
  const { ok, json } = withFixture("version-2-late");
  const warningsOf = (file) => json(`search ${file} --rows 10:40 -k 1`).warnings.join();
  ok("pack a.mrp -o new.mrp");
  ok("pack a.mrp --sort -o sorted.mrp");
  for (const file of ["a.mrp", "new.mrp"]) expect(warningsOf(file)).toMatch(/1 late row/);
  expect(warningsOf("sorted.mrp")).not.toMatch(/late/);
});

describe("appending", () => {
  const HEADER = "time,device,temp,count,mode,note";
  const ROW = "2024-04-01T00:00:00+01:00,north,21.094,9000,RUN,";

  it("leaves version 2 as it is while that holds the rows", () => {
    const { ok, versionOf } = withFixture("version-2-appended", { "next.csv": lines(HEADER, ROW) });
    ok("pack next.csv --append -o a.mrp");
    expect(versionOf("a.mrp")).toBe(2);
    const stored = ok("unpack a.mrp");
    expect(stored.startsWith(tableOf("version-2-appended"))).toBe(true);
    expect(stored.trim().split("\n").at(-1)).toMatch(/^2024-04-01T00:00:00\+01:00,north,21\.\d+,9000,RUN,$/);
  });

  it("makes it version 3 for a new column, and says so", () => {
    const { ok, run, versionOf } = withFixture("version-2-appended", {
      "next.csv": lines(`${HEADER},power`, `${ROW},7.5`),
    });
    expect(run("pack next.csv --append -o a.mrp").stderr).toMatch(/now has format version 3/);
    expect(versionOf("a.mrp")).toBe(3);
    const stored = ok("unpack a.mrp").trim().split("\n");
    const before = tableOf("version-2-appended").trim().split("\n");
    expect(stored.slice(1, -1)).toEqual(before.slice(1).map((row) => `${row},`));
    expect(stored.at(-1)).toMatch(/,7\.5$/);
  });

  it("makes an archive of version 1, and says so", () => {
    const { ok, run } = withFixture("version-1-untimed", { "next.csv": lines("a", "-7.5", "-8") });
    expect(run("pack next.csv --append -o a.mrp").stderr).toMatch(/had format version 1/);
    expect(ok("unpack a.mrp")).toBe(tableOf("version-1-untimed") + lines("-7.5", "-8"));
  });
});
