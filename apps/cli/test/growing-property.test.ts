// However a table is cut up and sent, its archive is that of the whole.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder, seededRandom } from "@mrpyca-tooling/testkit";
import fc from "fast-check";
import { InputError, open, pack, unpack } from "mrpyca";
import { expect, it, onTestFinished } from "vitest";
import { awkwardTable } from "./awkward-table.mjs";
import { lines } from "./folder.mjs";

/** The table that an archive holds, and the role of each column. */
async function contentsOf(bytes) {
  if (!bytes) return { rows: [] };
  const [{ data }, { columns }] = [await unpack(bytes), await open(bytes)];
  return { rows: String(Buffer.from(data)).trim().split("\n"), roles: columns.map(({ role }) => role) };
}

/** Ranges that cover the rows in order. Some begin within the one before, and some come twice. */
function cutAtRandom(rows, random) {
  const ends = Array.from({ length: random.below(5) }, () => 2 + random.below(rows - 2));
  const sorted = [...new Set([...ends, rows])].sort((a, b) => a - b);
  return sorted.flatMap((end, i) => {
    const overlap = [0, 0, 1, random.below(60)][random.below(4)];
    const piece = [Math.max(0, (sorted[i - 1] ?? 0) - overlap), end];
    return random.below(4) === 0 ? [piece, piece] : [piece];
  });
}

async function* inChunks(text, random) {
  for (let at = 0, size = 0; at < text.length; at += size) {
    size = 1 + random.below(2000);
    yield Buffer.from(text.slice(at, at + size));
  }
}

function packTexts(texts, output) {
  const paths = texts.map((text, i) => {
    writeFileSync(`${output}.${i}.csv`, text);
    return `${output}.${i}.csv`;
  });
  return pack(paths, { output, append: true });
}

/** Sends the texts in runs of one pipe or of some files. Resolves to the first refusal, and the archive before it. */
async function send(texts, output, random) {
  const waiting = [...texts];
  while (waiting.length > 0) {
    const before = existsSync(output) && readFileSync(output);
    const isPiped = random.below(3) === 0;
    const run = isPiped
      ? pack(inChunks(waiting.shift(), random), { output, append: true, flush: "1min" })
      : packTexts(waiting.splice(0, 1 + random.below(2)), output);
    const refusal = await run.then(
      () => undefined,
      (error) => error,
    );
    if (refusal) return { refusal, before, isPiped };
  }
  return {};
}

it("gives the archive of one pack, or refuses with advice and leaves the archive as it was", {
  tags: ["long"],
}, async () => {
  const seen = { same: 0, refused: 0 };
  await fc.assert(
    fc.asyncProperty(fc.noShrink(fc.nat()), async (seed) => {
      const random = seededRandom(seed);
      const folder = scratchFolder(onTestFinished);
      const [whole, grown] = [join(folder, "whole.mrp"), join(folder, "grown.mrp")];
      const { header, rows } = awkwardTable(random);
      await packTexts([lines(header, ...rows)], whole);
      const texts = cutAtRandom(rows.length, random).map((range) => lines(header, ...rows.slice(...range)));
      const { refusal, before, isPiped } = await send(texts, grown, random);
      const after = existsSync(grown) && readFileSync(grown);
      if (refusal) {
        expect(refusal).toBeInstanceOf(InputError);
        expect(refusal.message).toMatch(/`(dateOrder|decimal|by|states)[`:]/);
      }
      if (!refusal) {
        expect(await contentsOf(after)).toEqual(await contentsOf(readFileSync(whole)));
      } else if (isPiped && refusal.line !== undefined) {
        // A pipe commits the rows before its bad one.
        const [earlier, now] = [await contentsOf(before), await contentsOf(after)];
        expect(now.rows.slice(0, earlier.rows.length)).toEqual(earlier.rows);
      } else {
        expect(after).toEqual(before);
      }
      seen[refusal ? "refused" : "same"]++;
    }),
  );
  expect(seen.same).toBeGreaterThan(2 * seen.refused);
});
