// The guarantee, from the text that is read to the text that is written, for any mix of kinds.
import { douglasPeucker, lttb, mergeL2, swingingDoor } from "@mrpyca/baselines";
import { readRecording, streamRows, writeRecording } from "@mrpyca/io";
import { createSeries, measure, reconstruct, splitGroups } from "@mrpyca/series";
import { buildPyramid, createStreamSimplifier, fullSearch, mrPyca, simplify } from "@mrpyca/solvers";
import { decodeMrp, encodeMrp } from "@mrpyca/store";
import fc from "fast-check";
import { expect, it } from "vitest";
import { written } from "../../../packages/io/test/recordings.js";
import { errorOf, mixedTable, parseKept, rebuiltAt } from "./mixed-signals.mjs";

/** The oracle takes its steps in another order. */
const ROUNDING = 1e-9;

function forAnyTable(check) {
  return fc.assert(fc.asyncProperty(fc.noShrink(fc.nat()), (seed) => check(mixedTable(seed))));
}

function keptOf(all, device) {
  return all.filter((row) => row.device === device).sort((a, b) => a.time - b.time);
}

function faultsOf(table, text) {
  const all = parseKept(text, table);
  return table.rows.flatMap(({ device, time, mode, values, position }) => {
    const kept = keptOf(all, device);
    const faults = table.kinds.flatMap((kind, c) => {
      const error = Number.isNaN(values[c]) ? 0 : errorOf(kind, values[c], rebuiltAt(kept, c, kind, time));
      return error <= table.limits[c] + ROUNDING ? [] : `row ${position}, v${c} is off by ${error}`;
    });
    return kept.findLast((row) => row.time <= time).mode === mode
      ? faults
      : [...faults, `row ${position} lost its state`];
  });
}

async function simplified(table, method) {
  const recording = await readRecording(table.text, table.options);
  const { indices } = method(recording.series, { maxError: table.limits });
  return written(writeRecording(recording, indices, { rowColumn: !table.timed }));
}

it.each(Object.entries({ simplify, douglasPeucker, swingingDoor }))(
  "what %s writes is within the tolerance on every row",
  (_, method) =>
    forAnyTable(async (table) => {
      expect(faultsOf(table, await simplified(table, method))).toEqual([]);
    }),
);

it("what a stream writes is within the tolerance on every row, and in the file's order", () =>
  forAnyTable(async (table) => {
    const stream = await streamRows(new Blob([table.text]).stream(), table.options);
    const simplifier = createStreamSimplifier({ ...stream.signals, names: stream.names, maxError: table.limits });
    const kept = [];
    for await (const _ of stream.read((row) => kept.push(...simplifier.push(row.values, row.time, row.text, row))));
    kept.push(...simplifier.flush());
    const writer = table.timed ? stream : stream.withRowColumn();
    const text = writer.opening + kept.map(({ tag, index }) => writer.written(tag, index)).join("");
    expect(faultsOf(table, text)).toEqual([]);
    expect(kept.filter(({ index }, i) => i > 0 && index <= kept[i - 1].index)).toEqual([]);
  }));

it("the written file, read back and rebuilt by the libraries, is within the tolerance on every row", () =>
  forAnyTable(async (table) => {
    const { series } = await readRecording(await simplified(table, simplify), table.options);
    expect(series.names).toEqual(table.names);
    for (const { name, series: own } of splitGroups(series)) {
      const rows = table.rows.filter(({ device }) => device === name);
      const times = rows.map(({ time }) => time);
      table.kinds.forEach((kind, c) => {
        // A kept row at which only other channels have a value is no gap of this one.
        const present = [...own.channels[c].keys()].filter((row) => !Number.isNaN(own.channels[c][row]));
        const [rebuilt] = reconstruct(channelAlone(own, c, present), [...present.keys()], times);
        const errors = rows.map(({ values }, i) =>
          Number.isNaN(values[c]) ? 0 : errorOf(kind, values[c], rebuilt[i]),
        );
        expect(Math.max(...errors)).toBeLessThanOrEqual(table.limits[c] + ROUNDING);
      });
    }
  }));

function channelAlone({ channels, time, kinds }, c, rows) {
  const { hold, log, period } = kinds[c];
  return createSeries({
    channels: { v: rows.map((row) => channels[c][row]) },
    time: rows.map((row) => time[row]),
    hold: hold ? ["v"] : [],
    log: log ? ["v"] : [],
    angles: period ? { v: period } : [],
  });
}

it("every method gives the size that is asked for, and reports the errors of its own rows", () =>
  forAnyTable(async (table) => {
    const { series } = await readRecording(table.text, table.options);
    const segments = Math.max(5, series.rows >> 1);
    const coarsest = (whole, options) => mrPyca(whole, options).levels[0];
    for (const method of [simplify, fullSearch, coarsest, douglasPeucker, mergeL2, lttb]) {
      const { indices, error, channels } = method(series, { segments });
      expect(new Set(indices).size).toBe(Math.min(series.rows, segments + 1));
      expect(measure(series, indices)).toMatchObject({ error, channels });
      const rebuilt = reconstruct(series, indices);
      table.kinds.forEach((kind, c) => {
        const errors = table.rows.map(({ values }, row) => errorOf(kind, values[c], rebuilt[c][row]) || 0);
        expect(Math.max(...errors) / (channels[c].maxError + ROUNDING)).toBeLessThanOrEqual(1 + ROUNDING);
      });
    }
  }));

it("a .mrp file gives back the groups, states, outages and kinds", () =>
  forAnyTable(async (table) => {
    const { series } = await readRecording(table.text, table.options);
    const pyramid = buildPyramid(series);
    expect(decodeMrp(encodeMrp(series, pyramid)).series).toEqual(series);
    const coarse = decodeMrp(encodeMrp(series, pyramid), { levels: 1 }).series;
    expect(splitGroups(coarse).map(({ name }) => name)).toEqual(splitGroups(series).map(({ name }) => name));
  }));
