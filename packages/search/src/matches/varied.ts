// Flat windows are ruled out before any level, since they may be most of a recording and look as near as any.
import { Ranges } from "./ranges.js";
import { RunningSums } from "./running-sums.js";
import { type Search, valuesOf } from "./search.js";

/** Starts judged from one set of running sums. More would share the work better, and round worse. */
const CHUNK = 4096;

/** The starts whose windows may vary as much as the query asks. Those in doubt are decided when they are compared. */
export function variedStarts(search: Search, all: Ranges): Ranges {
  const running = new RunningSums(CHUNK + search.query.rows);
  return search.query.leastSpreads.reduce(
    (ranges, least, c) => (least > 0 ? variedIn(search, ranges, c, running) : ranges),
    all,
  );
}

function variedIn(search: Search, ranges: Ranges, channel: number, running: RunningSums): Ranges {
  const { rows, leastSpreads } = search.query;
  const { sums, squares } = running;
  const leastEnergy = rows * leastSpreads[channel] ** 2;
  const varied = new Ranges();
  for (const { series, first, count } of ranges.chunks(CHUNK)) {
    running.load(valuesOf(search, series, channel), first, count + rows - 1);
    for (let i = 0; i < count; i++) {
      const sum = sums[i + rows] - sums[i];
      const energy = squares[i + rows] - squares[i] - (sum * sum) / rows;
      if (energy + running.rounding >= leastEnergy) varied.add(series, first + i, first + i);
    }
  }
  return varied;
}
