// What a picture of some conditions shows.
import type { Source } from "../source/source.js";
import type { Timeline } from "../time/timeline.js";
import { Binder, type Test } from "./bind.js";

/** The channels that the conditions name, each with the numbers that it is compared with. */
export function thresholdsOf(conditions: readonly string[], source: Source, timeline: Timeline): Map<number, number[]> {
  const binder = new Binder(source, timeline);
  const tests = conditions.map((text) => binder.bind({ option: "where", text }));
  const thresholds = new Map(Array.from(binder.channels, (channel): [number, number[]] => [channel, []]));
  const visit = (test: Test): void => {
    if (test.kind === "and" || test.kind === "or") [test.left, test.right].forEach(visit);
    if (test.kind !== "compare") return;
    const [channel, number] = test.left.kind === "channel" ? [test.left, test.right] : [test.right, test.left];
    if (channel.kind === "channel" && number.kind === "number") thresholds.get(channel.column)?.push(number.value);
  };
  tests.forEach(visit);
  return thresholds;
}
