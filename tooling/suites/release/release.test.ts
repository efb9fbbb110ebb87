// What each release offered, as record.mjs wrote it down. Later code must offer all of it.
import { readdirSync, readFileSync } from "node:fs";
import { scratchFolder } from "@mrpyca-tooling/testkit";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import { differences, loosen } from "./compare.mjs";
import { observe } from "./observe.mjs";
import { typeErrors } from "./type-check.mjs";

const RECORDS = new URL("records/", import.meta.url);
/** These answers were recorded with the size of an archive or a Parquet file, which follows its encoding and is no promise. */
const ENCODED_SIZES = {
  searchArchives: ["bytesRead", "bytesTotal"],
  searchArchiveFiles: ["bytesRead", "bytesTotal"],
  "mrpyca simplify lines.csv --segments 4 -o small.parquet --plot small.svg --json": ["outputBytes"],
};
const today = await observe(scratchFolder(afterAll));

describe.each(readdirSync(RECORDS))("release %s", (release) => {
  const read = (file) => readFileSync(new URL(`${release}/${file}`, RECORDS), "utf8");
  const types = read("types.txt");
  const answers = read("answers.jsonl").trim().split("\n").map(JSON.parse);

  it("every export keeps its type", () => {
    expect(typeErrors(types, scratchFolder(onTestFinished))).toBe("");
  });

  it.each([
    ["an export", "declare function simplify(", "declare function simplifyAll("],
    ["an option", "    gaps?:", "    holes?:"],
    ["a choice", '"low" | "medium"', '"lowest" | "low" | "medium"'],
    ["a field of a result", "readonly rmsError:", "readonly meanError:"],
    ["a kind of argument", "timeAt(series: Clock", "timeAt(series: string | Clock"],
  ])("the check of types notices the loss of %s", (_, was, planted) => {
    expect(types).toContain(was);
    expect(typeErrors(types.replace(was, planted), scratchFolder(onTestFinished))).toMatch(/error TS/);
  });

  it("every exported function and class has a recorded answer", () => {
    const exported = types.match(/(?<=^declare (function|class|const) )\w+/gm);
    const called = answers.filter(({ kind }) => kind === "libraries").map(({ call }) => call);
    expect(called.sort()).toEqual([...new Set(exported)].sort());
  });

  it.each(answers)("$kind: $call", ({ kind, call, answer }) => {
    const sizes = ENCODED_SIZES[call] ?? [];
    expect(differences(loosen(today[kind][call], sizes), loosen(answer, sizes))).toEqual([]);
  });
});

it("an answer may gain a field, but may not lose or change one", () => {
  const released = { rows: [1, 2], error: 0.5, name: "a" };
  expect(differences({ ...released, more: 1 }, released)).toEqual([]);
  for (const change of [{ rows: [1, 2, 3] }, { rows: [1, 3] }, { error: 0.500001 }, { name: undefined }]) {
    expect(differences({ ...released, ...change }, released)).toHaveLength(1);
  }
});
