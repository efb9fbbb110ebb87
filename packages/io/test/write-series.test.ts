import { packRecording, readRecording, writeSeries, writeTable } from "@mrpyca/io";
import { createSeries } from "@mrpyca/series";
import { openArchive } from "@mrpyca/store";
import { expect, it } from "vitest";

const SERIES = createSeries({
  channels: { temp: [20.5, Number.NaN, 22, 1e-7], flow: [1, 2, 3, 4] },
  time: [0, 0, 1000, 1000].map((ms) => new Date(Date.UTC(2024, 2, 1) + ms)),
  by: { pump: ["a", "b", "a", "b"] },
  states: { mode: ["on", "on", "off", "on"] },
});

async function bytesOf(chunks) {
  const parts = [];
  for await (const chunk of chunks) parts.push(chunk);
  return new Uint8Array(Buffer.concat(parts));
}

it.each(["csv", "tsv", "json", "jsonl", "parquet"])("a series that is written as %s reads back", async (format) => {
  const { series } = await readRecording(await bytesOf(writeSeries(SERIES, { format })), {
    by: "pump",
    states: "mode",
  });
  const { names, channels, time, by, states } = SERIES;
  expect(series).toMatchObject({ names, channels, time, by, states });
});

it("a table's text stays text", async () => {
  const table = { names: ["note"], rows: [["=1+1"], ['say "a, b"']] };
  expect(new TextDecoder().decode(await bytesOf(writeTable(table)))).toBe('note\n\'=1+1\n"say ""a, b"""\n');
});

it("a table is packed with its text", async () => {
  const recording = await readRecording("t,temp,note\n0,20.5,first one\n10,21,\n20,22,third one\n");
  const { value } = await (await openArchive(await packRecording(recording))).batches().next();
  expect([...value.columns.temp, value.columns.note[0], value.columns.note[2]]).toEqual([
    20.5,
    21,
    22,
    "first one",
    "third one",
  ]);
});
