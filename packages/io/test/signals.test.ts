import { readRecording, streamRows, writeRecording } from "@mrpyca/io";
import { splitGroups } from "@mrpyca/series";
import { seededRandom } from "@mrpyca-tooling/testkit";
import { describe, expect, it } from "vitest";
import { bytesOf, valuesOf, written } from "./recordings.js";

const random = seededRandom(3);
const noise = () => random.normal().toFixed(3);
const table = (header, rows, lineOf) =>
  `${[header, ...Array.from({ length: rows }, (_, row) => lineOf(row))].join("\n")}\n`;
const namesOf = (columns) => columns.map(({ name }) => name);
const clock = (seconds) => new Date(1.7e12 + 1000 * seconds).toISOString();

describe("groups", () => {
  it.each([
    [
      "words under any name, at shared times",
      table("zeit;ort;wert", 60, (i) => `${i >> 1};${["Kiel", "Ulm"][i % 2]};${i},5`),
      ["ort"],
      2,
    ],
    [
      "words under any name, in blocks",
      table("who,time,v", 9, (i) => `${"abc"[Math.floor(i / 3)]},${i % 3},${noise()}`),
      ["who"],
      3,
    ],
    [
      "blocks longer than the sample",
      table("time,who,v", 9000, (i) => `${clock(i % 3000)},${"abc"[Math.floor(i / 3000)]},${noise()}`),
      ["who"],
      3,
    ],
    [
      "more sensors than the sample has lines",
      table("who,time,v", 15_000, (i) => `s${i % 5000},${clock(Math.floor(i / 5000))},${noise()}`),
      ["who"],
      5000,
    ],
    [
      "numbers that look like a counter at first",
      table("id,time,v", 15_000, (i) => `${i % 5000},${Math.floor(i / 5000)},${noise()}`),
      ["id"],
      5000,
    ],
    [
      "numbers under a telling name",
      table("time,moteId,v", 40, (i) => `${i},${random.below(3)},${noise()}`),
      ["moteId"],
      3,
    ],
    [
      "numbers under any name that take turns",
      table("time,k,v", 60, (i) => `${Math.floor(i / 3)},${i % 3},${100 * (i % 3) + random.uniform()}`),
      ["k"],
      3,
    ],
    [
      "numbers in blocks that restart the clock",
      table("time,k,v", 60, (i) => `${i % 20},${7 + Math.floor(i / 20)},${noise()}`),
      ["k"],
      3,
    ],
    [
      "two columns together",
      table("time,wo,was,v", 60, (i) => `${Math.floor(i / 6)},${"ab"[i % 2]},${"pqr"[i % 3]},${noise()}`),
      ["wo", "was"],
      6,
    ],
    [
      "a sensor within a station",
      table("time,station,field,v", 60, (i) => `${Math.floor(i / 6)},${"ab"[i % 2]},${"pqr"[i % 3]},${noise()}`),
      ["station", "field"],
      6,
    ],
    [
      "a tag, and not its unit",
      table("time,unit,tag,v", 60, (i) => `${Math.floor(i / 3)},${["bar", "K", "K"][i % 3]},T${i % 3},${noise()}`),
      ["tag"],
      3,
    ],
    [
      "tags that report at their own times",
      table("time,tag,v", 90, (i) => `${i},${[`a,${noise()}`, `b,${50 + random.uniform()}`][random.below(2)]}`),
      ["tag"],
      2,
    ],
    [
      "JSON Lines with no time",
      table('{"device":"b","v":1}', 9, (i) => `{"device":"${"ab"[i % 2]}","v":${noise()}}`),
      ["device"],
      2,
    ],
  ])("are found in %s", async (_, text, by, count) => {
    const { series, warnings } = await readRecording(text);
    expect([namesOf(series.by), splitGroups(series).length, series.names.length]).toEqual([by, count, 1]);
    expect([series.breaks.length, series.states, warnings]).toEqual([0, [], []]);
  });

  it.each([
    ["a mode", table("time,mode,v", 200, (i) => `${i},${i % 50 < 25 ? "RUN,90" : "OFF,0"}`)],
    [
      "a mode that is logged twice at each change",
      table("time,mode,v", 200, (i) => `${i - Math.floor(i / 5)},${i % 10 < 5 ? "RUN" : "OFF"},${noise()}`),
    ],
    ["a boolean that flickers", table("time,pump,v", 60, (i) => `${i},${i % 2 ? "on,9" : "off,0"}`)],
    ["readings under the name sensor", table("time,sensor,v", 300, (i) => `${i},${500 + random.below(9)},${noise()}`)],
    [
      "whole readings under a coarse clock",
      table("time,a,b", 900, (i) => `${Math.floor(i / 10)},${random.below(400)},${random.below(400)}`),
    ],
    [
      "a count within each second",
      table("time,tick,v", 900, (i) => `${Math.floor(i / 10)},${i % 10},${Math.sin(i / 30).toFixed(3)}`),
    ],
    [
      "an activity under the name tag",
      table("time,tag,v", 300, (i) => `${i},${["walk", "run"][Math.floor(i / 50) % 2]},${noise()}`),
    ],
    ["the readings of a meter", table("time,meter,v", 300, (i) => `${i},${900 + (i >> 3)},${noise()}`)],
    ["one device", table("time,device,v", 30, (i) => `${i},north,${noise()}`)],
  ])("are not invented from %s", async (_, text) => {
    const { series, warnings } = await readRecording(text);
    expect([series.by, warnings]).toEqual([[], []]);
  });

  it("get a warning where they are in doubt, with advice that is safe to paste", async () => {
    const text = table("time,$(x),v", 40, (i) => `${i},${"pq"[i % 2]},${noise()}`);
    const { series, warnings } = await readRecording(text);
    expect([series.by, warnings]).toEqual([
      [],
      [expect.stringMatching(/may tell several sensors apart.*`by: "2"`; if not, `by: "none"`/)],
    ]);
    expect(namesOf((await readRecording(text, { by: "2" })).series.by)).toEqual(["$(x)"]);
    expect((await readRecording(text, { by: "none" })).warnings).toEqual([]);
  });

  it("each have their own order in time, and survive sorting and Parquet", async () => {
    const text = "time,device,v\n0,a,1\n1,a,2\n2,a,3\n2,b,4\n1,b,5\n0,b,6\n";
    const recording = await readRecording(text);
    expect(splitGroups(recording.series).map(({ series }) => series.direction)).toEqual([1, -1]);
    const packed = await bytesOf(writeRecording(recording, [0, 1, 2, 3, 4, 5], { format: "parquet" }));
    const { series } = await readRecording(packed, { sort: true });
    expect(splitGroups(series).map((group) => [group.name, ...valuesOf(group.series)[0]])).toEqual([
      ["a", 1, 2, 3],
      ["b", 6, 5, 4],
    ]);
  });

  it("that are numbered are found beside chosen channels, and warned of where they keep no turns", async () => {
    const lineOf = (time, k) => `${time},${k},${100 * k + random.uniform()}`;
    const regular = table("time,k,v", 60, (i) => lineOf(Math.floor(i / 3), i % 3));
    expect(namesOf((await readRecording(regular, { columns: ["v"] })).series.by)).toEqual(["k"]);
    const kept = [
      [0, 1],
      [0, 2],
      [0, 3],
      [4, 2],
      [7, 1],
      [8, 3],
      [9, 2],
      [9, 1],
      [9, 3],
    ];
    const { warnings } = await readRecording(table("time,k,v", kept.length, (i) => lineOf(...kept[i])));
    expect(warnings).toEqual([expect.stringContaining('give `by: "k"`')]);
  });

  it("cannot be the time", async () => {
    await expect(readRecording("t,v\n0,1\n1,2\n", { by: "t" })).rejects.toThrow(
      '`by` names "t", which is already the time',
    );
  });

  it("of a stream are taken by name before a second one shows", async () => {
    const stream = await streamRows(new Blob(["time,device_id,v,mode\n0,7,1.5,RUN\n"]).stream());
    expect([stream.by, stream.states, stream.names]).toEqual([["device_id"], ["mode"], ["v"]]);
  });
});

describe("states", () => {
  it.each([
    ["JSON booleans", JSON.stringify([0, 1, 2].map((t) => ({ t, v: 1.5, open: t === 1 }))), ["open"]],
    [
      "an alarm that is blank but for one row, far down",
      table("t,v,alarm", 5000, (i) => `${i},${noise()},${i === 4000 ? "HIGH" : ""}`),
      ["alarm"],
    ],
    [
      "a word that means missing elsewhere",
      table("t,v,Störung", 5000, (i) => `${i},${noise()},${i === 4000 ? "Leck" : "None"}`),
      ["Störung"],
    ],
    ["labels", table("t,v,is_anomaly", 20, (i) => `${i},${noise()},${Number(i === 9)}`), ["is_anomaly"]],
    [
      "long messages that repeat",
      table("t,v,what", 99, (i) => `${i},${noise()},the pump is ${i < 50 ? "" : "not "}running at speed`),
      ["what"],
    ],
    ["free text", table("t,v,what", 200, (i) => `${i},${noise()},item ${i}`), []],
    ["a few remarks", table("t,v,comment", 200, (i) => `${i},${noise()},${i % 40 ? "" : "checked"}`), []],
    ["a constant", table("t,v,unit", 20, (i) => `${i},${noise()},C`), []],
    ["a second column of dates", table("time,v,day", 20, (i) => `${clock(i)},${noise()},2024-03-0${1 + (i >> 3)}`), []],
  ])("in %s", async (_, text, names) => {
    expect(namesOf((await readRecording(text)).series.states)).toEqual(names);
  });

  it("may be numbers when they are named, and are written back as numbers", async () => {
    const recording = await readRecording("t,gear,v\n0,1,5\n1,2,6\n", { states: ["gear"] });
    expect([recording.series.names, recording.series.states[0].words]).toEqual([["v"], ["1", "2"]]);
    expect((await recording.select([1])).rows).toEqual([[1, 2, 6]]);
  });

  it("that a stream guessed are given up, with a warning, when they turn out to be free text", async () => {
    const stream = await streamRows(
      new Blob([table("t,v,what", 9000, (i) => `${i},1.5,${i < 8000 ? "ok" : `item ${i}`}`)]).stream(),
    );
    const seen = new Set();
    for await (const _ of stream.read(({ states }) => seen.add(states[0])));
    expect(seen.size).toBeLessThan(70);
    expect(stream.warnings).toEqual([expect.stringContaining('"what" turned out to be free text')]);
  });
});

describe("outages", () => {
  const outagesOf = async (text, options) => [...(await readRecording(text, options)).series.outages];
  const paused = (i) => i + (i >= 50 ? 600 : 0);

  it("are found under jitter, in nanoseconds, newest first, and in one group alone", async () => {
    expect(await outagesOf(table("t,v", 99, (i) => `${paused(i) + random.uniform() / 10},1`))).toEqual([50]);
    expect(
      await outagesOf(table("time,v", 99, (i) => `${1_700_000_000_000_000_001n + BigInt(paused(i)) * 1000n},1`)),
    ).toEqual([50]);
    expect(await outagesOf(table("time,v", 99, (i) => `${clock(-paused(i))},1`))).toEqual([50]);
    expect(
      await outagesOf(table("t,device,v", 198, (i) => `${i % 2 ? `${paused(i >> 1)},b` : `${i >> 1},a`},1`)),
    ).toEqual([101]);
  });

  it("are not found in a log written on change, unless a longest gap is given", async () => {
    const times = [0, 3, 4, 19, 21, 60, 67, 5000, 5001, 5030];
    const text = table("time,v", times.length, (i) => `${clock(times[i])},${i}`);
    expect(await outagesOf(text)).toEqual([]);
    expect(await outagesOf(text, { maxGap: "30min" })).toEqual([7]);
    expect(await outagesOf(text, { maxGap: 30 })).toEqual([5, 7]);
    await expect(outagesOf(text, { maxGap: "soon" })).rejects.toThrow("`maxGap` must be above 0");
  });

  it("are not the rows that were dropped", async () => {
    expect(await outagesOf(table("v,row", 99, (i) => `${noise()},${paused(i)}`))).toEqual([]);
  });
});

describe("kinds", () => {
  it("take names with commas, numbers, and periods", async () => {
    const text = 't,"Dir, °",phase,p\n0,1,2,3\n1,2,3,4\n';
    const { series } = await readRecording(text, { angles: "Dir, °,phase=2pi", log: "4", hold: ["P"] });
    expect(series.kinds).toEqual([
      { hold: false, log: false, period: 360 },
      { hold: false, log: false, period: 2 * Math.PI },
      { hold: true, log: true, period: undefined },
    ]);
  });

  it.each([
    [(i) => [358, 2][i % 2], 1],
    [(i) => [178, -179][i % 2], 1],
    [(i) => [0, 400][i % 2], 0],
    [(i) => 10 * i, 0],
  ])("suggest angles only for jumps from end to end: %#", async (valueAt, count) => {
    const text = table("t,yaw", 36, (i) => `${i},${valueAt(i)}`);
    expect((await readRecording(text)).warnings).toEqual(
      Array(count).fill(expect.stringContaining('give `angles: "yaw"`')),
    );
    expect((await readRecording(text, { angles: "yaw" })).warnings).toEqual([]);
  });
});

describe("positions", () => {
  const VALUES = [5.5, 1.5, 7.5, 2.5, 9.5, 3.5];
  const lines = (header, lineOf) => table(header, VALUES.length, (i) => lineOf(VALUES[i], i));

  it.each([
    ["no header", `${VALUES.join("\n")}\n`],
    ["no header, and a counter", VALUES.map((value, i) => `${i},${value}\n`).join("")],
    ["a lone column with decimal commas", lines("Druck", (value) => String(value).replace(".", ","))],
    ["a title and units", lines("Rig 4\nforce,speed\n[N],[m/s]", (value) => `${value},1.5`)],
    ["a delimiter after each row", lines("a;b", (value) => `${value};1.5;`)],
    ["a delimiter after the names", lines("a,b,", (value) => `${value},1.5`)],
    ["row names, as R writes them", lines('"a","b"', (value, i) => `"${i + 1}",${value},1.5`)],
    ["aligned spaces", lines("# a    b", (value) => `  ${value}  1.5`)],
    ["tabs and CRLF", lines("a\tb", (value) => `${value}\t1.5`).replaceAll("\n", "\r\n")],
    ["a row of another kind", lines("a,row", (value, i) => `${value},${i % 2}`)],
    ["a channel that is named like a time", lines("seconds", (value) => value)],
    ["JSON objects", JSON.stringify(VALUES.map((a) => ({ a })))],
    ["JSON numbers", JSON.stringify(VALUES)],
    ["JSON columns", JSON.stringify({ a: VALUES })],
    ["JSON from pandas", JSON.stringify({ columns: ["a"], data: VALUES.map((a) => [a]) })],
    ["JSON Lines", VALUES.map((a) => `{"a":${a}}\n`).join("")],
  ])("are read back as the time from %s", async (_, text) => {
    const recording = await readRecording(text);
    expect(recording.series.time).toBeUndefined();
    for (const format of [undefined, "tsv", "jsonl", "parquet"]) {
      const { series } = await readRecording(
        await bytesOf(writeRecording(recording, [0, 2, 5], { format, rowColumn: true })),
      );
      expect([series.names, [...series.time], valuesOf(series)[0]]).toEqual([
        recording.series.names,
        [0, 2, 5],
        [5.5, 7.5, 3.5],
      ]);
    }
  });

  it("give way to a real time, and are never added twice", async () => {
    const timed = await readRecording("t,v\n10,1\n20,5\n30,2\n");
    const text = await written(writeRecording(timed, [0, 2], { rowColumn: true }));
    expect([text, (await readRecording(text)).series]).toMatchObject([
      "t,v,row\n10,1,0\n30,2,2\n",
      { timeName: "t", names: ["v"] },
    ]);
    expect(await written(writeRecording(await readRecording("v,row\n1,0\n2,7\n"), [1], { rowColumn: true }))).toBe(
      "v,row\n2,7\n",
    );
    await expect(readRecording(text, { rate: 5 })).rejects.toThrow("`rate` is for a file with no time");
  });
});
