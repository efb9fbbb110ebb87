import { figure, rowsAndTime } from "@mrpyca/workflow";
import { plotMined } from "../figures/mined.js";
import { secondsPerRow } from "./length.js";
import type { Miner } from "./miners.js";
import type { Ranked, Subject } from "./ranking.js";

/** Those of the results that lie in this recording. */
export function pictureOf(
  miner: Miner<unknown>,
  subject: Subject,
  ranked: readonly Ranked[],
  normalize: boolean,
): string {
  const { own, reference, length } = subject;
  const results = ranked
    .filter((each) => each.subject === subject)
    .map(({ own: window, other, occurrences, distance }) => ({
      title: `distance ${figure(distance)}, at ${window.place.startTime ?? `row ${window.place.start}`}`,
      shapes: [
        { ...window, role: 0 as const },
        { ...other, role: 1 as const },
        ...occurrences.map((each) => ({ ...each, role: 2 as const })),
      ],
    }));
  const what = `${results.length} ${results.length === 1 ? miner.one : miner.name}`;
  const size = rowsAndTime(length.rows, length.rows * secondsPerRow(own));
  const title = `${what} of ${size} in ${own.name}${reference ? `, against ${reference.name}` : ""}`;
  return plotMined({
    ...own,
    firstRow: own.rowOf(0),
    title,
    roles: miner.roles,
    length: length.rows,
    normalize,
    results,
    showsDifferences: miner.name === "anomalies",
  });
}
