// A bound condition on a list of entries, which may be rows or stretches.
import type { Cell } from "@mrpyca/store/archive/internal";
import type { Change, Test, Value, WordTest } from "./bind.js";
import {
  absolute,
  calculate,
  compare,
  exactly,
  type Intervals,
  joined,
  missingIn,
  turned,
  unknown,
  type Verdicts,
} from "./intervals.js";

export interface Entries {
  readonly count: number;
  channel(column: number): Intervals;
  /** Undefined where they are not known. */
  cells(column: number): readonly Cell[] | undefined;
  /** What was so long before each entry. It is asked once for each change, with the values now. */
  before(change: Change, now: Intervals): Intervals;
}

export function evaluate(test: Test, entries: Entries): Verdicts {
  switch (test.kind) {
    case "compare":
      return compare(test.how, valuesOf(test.left, entries), valuesOf(test.right, entries));
    case "missing":
      return missingIn(valuesOf(test.of, entries), test.isMissing);
    case "word":
      return matchWord(test, entries);
    default:
      return joined(test.kind, evaluate(test.left, entries), evaluate(test.right, entries));
  }
}

function valuesOf(value: Value, entries: Entries): Intervals {
  switch (value.kind) {
    case "number":
      return constantOf(value, entries.count);
    case "channel":
      return entries.channel(value.column);
    case "cells": {
      const cells = entries.cells(value.column);
      return cells ? exactly(Float64Array.from(cells, (cell) => Number(cell ?? Number.NaN))) : unknown(entries.count);
    }
    case "abs":
      return absolute(valuesOf(value.of, entries));
    case "change": {
      const now = valuesOf(value.of, entries);
      const change = calculate("-", now, entries.before(value, now));
      return value.period === undefined ? change : turned(change, value.period);
    }
    default:
      return calculate(value.kind, valuesOf(value.left, entries), valuesOf(value.right, entries));
  }
}

function matchWord({ column, word, isEqual }: WordTest, entries: Entries): Verdicts {
  const cells = entries.cells(column);
  const can = new Uint8Array(entries.count);
  if (!cells) return { can: can.fill(1), must: new Uint8Array(entries.count) };
  for (let i = 0; i < can.length; i++) {
    const cell = cells[i];
    if (word === null) can[i] = Number((cell === null) === isEqual);
    else can[i] = Number(cell !== null && (String(cell) === word) === isEqual);
  }
  return { can, must: can };
}

const constants = /* @__PURE__ */ new WeakMap<object, Float64Array>();

/** Its array is kept for the next entries. */
function constantOf(number: { readonly value: number }, count: number): Intervals {
  let values = constants.get(number);
  if (!values || values.length < count) {
    values = new Float64Array(2 * count).fill(number.value);
    constants.set(number, values);
  }
  return exactly(values.subarray(0, count));
}
