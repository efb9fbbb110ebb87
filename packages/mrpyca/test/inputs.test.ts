import { createReadStream, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { readRecording } from "@mrpyca/io";
import { openArchive } from "@mrpyca/store";
import { scratchFolder, startStaticHost } from "@mrpyca-tooling/testkit";
import { anomalies, compare, inspect, motifs, open, pack, search, simplify, unpack } from "mrpyca";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import { csvOfRows, readings, textOf } from "./readings.mjs";

const ROWS = readings(1500);
const CSV = new TextEncoder().encode(csvOfRows(ROWS));
const ARCHIVE = (await pack(CSV)).data;
const folder = scratchFolder(afterAll, { "pump.csv": CSV, "pump.mrp": ARCHIVE });
const host = await startStaticHost({ "/pump.csv": CSV, "/pump.mrp": ARCHIVE });
afterAll(() => host.close());

const KINDS = {
  "the path of a table": () => `${folder}/pump.csv`,
  "the file URL of a table": () => pathToFileURL(`${folder}/pump.csv`),
  "the URL of a table": () => `${host.url}/pump.csv`,
  "the URL of an archive": () => new URL(`${host.url}/pump.mrp`),
  "the bytes of a table": () => CSV,
  "the bytes of an archive": () => ARCHIVE,
  "a Blob": () => new Blob([CSV]),
  "a stream": () => createReadStream(`${folder}/pump.csv`),
  "a stream of text": () => createReadStream(`${folder}/pump.csv`, "utf8"),
  "plain rows": () => ROWS,
  "a series": async () => (await readRecording(CSV)).series,
  "a file that is read": () => readRecording(CSV),
  "an Archive": () => openArchive(ARCHIVE),
  "an open recording": () => open(CSV),
};

const placeOf = ({ start, end, startTime, distance }) => ({ start, end, startTime, distance: distance.toFixed(5) });
const QUESTIONS = {
  async inspect(input) {
    const { rows, time, channels } = await inspect(input);
    return [rows, time.start, time.end, channels.map(({ name }) => name)];
  },
  simplify: async (input) => [...(await simplify(input, { segments: 30 })).indices],
  search: async (input) =>
    (await search(input, { from: "2024-03-01T02:00Z", until: "2024-03-01T03:00Z" })).matches.map(placeOf),
  motifs: async (input) => (await motifs(input, { length: "1h" })).motifs.map(({ distance }) => distance.toFixed(5)),
  anomalies: async (input) => (await anomalies(input, { length: "1h", rows: [100, 1400] })).anomalies.map(placeOf),
  unpack: async (input) => JSON.parse(textOf((await unpack(input, { rows: [7, 8], to: "jsonl" })).data)).temp,
  pack: async (input) => [...(await (await open((await pack(input)).data)).read()).channels[1]],
  open: async (input) => (await open(input)).extent,
};

describe.each(Object.entries(QUESTIONS))("%s gives the same answer", (name, ask) => {
  const kinds = Object.entries(KINDS).filter(([kind]) => name !== "unpack" || !/(path|URL) of a table/.test(kind));
  it.each(kinds)("for %s", async (_, make) => {
    expect(await ask(await make())).toEqual(await ask(`${folder}/pump.mrp`));
  });
});

describe("several recordings", () => {
  const fleet = scratchFolder(afterAll, {
    "a.csv": csvOfRows(readings(1500, { seed: 2 }).map((row, i) => (i === 200 ? { ...row, temp: 21 } : row))),
    "deep/b.csv": csvOfRows(readings(1500, { seed: 3, spikeAt: 900 })),
  });
  const files = [`${fleet}/a.csv`, `${fleet}/deep/b.csv`];

  it.each([
    ["a folder", fleet],
    ["a list", files],
  ])("in %s are inspected, compared and mined each on its own", async (_, input) => {
    expect((await inspect(input)).recordings.map(({ file, rows }) => [file, rows])).toEqual(
      files.map((file) => [file, 1500]),
    );
    expect((await compare(input, { segments: 10 })).recordings).toHaveLength(2);
    const together = await anomalies(input, { length: 60, k: 1 });
    const alone = await anomalies(files[1], { length: 60, k: 1 });
    expect(together.series).toBe(2);
    expect(together.anomalies[0]).toMatchObject({ ...alone.anomalies[0], series: expect.stringMatching(/b(\.csv)?$/) });
    expect(alone.anomalies[0].start).toBeLessThanOrEqual(900);
    expect(alone.anomalies[0].end).toBeGreaterThanOrEqual(900);
    expect((await motifs(input, { length: 60 })).series).toBe(2);
  });

  it("of any kinds are searched together", async () => {
    const { matches, explain } = await search([ARCHIVE, `${host.url}/pump.csv`, files[0]], {
      query: ROWS.slice(120, 180),
      k: 2,
    });
    expect(explain.series).toBe(3);
    expect(matches.map(({ start }) => start)).toEqual([120, 120]);
  });

  it("are each fetched once by a search", async () => {
    const names = Array.from({ length: 12 }, (_, i) => `/${i}.mrp`);
    const small = (await pack(ROWS.slice(0, 300))).data;
    const own = await startStaticHost(Object.fromEntries(names.map((name) => [name, small])));
    onTestFinished(() => own.close());
    const urls = names.map((name) => own.url + name);
    const { explain } = await search(urls, { query: ROWS.slice(120, 180) });
    expect([explain.bytesRead, own.bytes, own.requests]).toEqual([12 * small.length, 12 * small.length, 12]);
  });

  it("are opened as one, in order of time", async () => {
    const recording = await open(
      [csvOfRows(ROWS.slice(700)), csvOfRows(ROWS.slice(0, 700))].map((text) => new Blob([text])),
    );
    expect([...(await recording.read()).channels[0]]).toEqual(ROWS.map(({ temp }) => temp));
  });

  it("are unpacked into a folder, and not again the next time", async () => {
    const cwd = scratchFolder(onTestFinished, { "in/a.mrp": ARCHIVE, "in/b.mrp": ARCHIVE });
    const options = { output: `${cwd}/out`, jobs: 1 };
    expect(await unpack(`${cwd}/in`, options)).toMatchObject({ done: 2, failed: 0 });
    expect(readFileSync(`${cwd}/out/b.csv`, "utf8")).toBe(textOf(CSV));
    expect(await unpack(`${cwd}/in`, options)).toMatchObject({ done: 0, skipped: 2 });
  });
});
