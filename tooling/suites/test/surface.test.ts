// The public surface is a promise. exports.txt may gain lines, but never lose one.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { ENTRIES, isPublic } from "../release/checkout.mjs";
import { exportedNames, resolveName } from "../release/declarations.mjs";

const entries = [...ENTRIES.keys()].filter(isPublic);
const exported = entries.flatMap((entry) => exportedNames(entry).map((name) => ({ entry, name })));

it("exports exactly what exports.txt lists", () => {
  const listed = readFileSync(new URL("exports.txt", import.meta.url), "utf8");
  expect(exported.map(({ entry, name }) => `${entry} ${name}`).sort()).toEqual(listed.trim().split("\n"));
});

it.each(entries)("%s names each of its exports", (entry) => {
  expect(readFileSync(ENTRIES.get(entry).types, "utf8")).not.toMatch(/^export (type )?\*/m);
});

it("has a doc comment on every export", () => {
  function isDocumented({ entry, name }) {
    const { path } = resolveName(ENTRIES.get(entry).types, name);
    return new RegExp(`\\*/\\s+export (declare )?\\w+ ${name}\\b`).test(readFileSync(path, "utf8"));
  }
  expect(exported.filter((each) => !isDocumented(each))).toEqual([]);
});
