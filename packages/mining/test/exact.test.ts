import { findAnomalies, findMotifs, matrixProfile } from "@mrpyca/mining";
import { withScalarKernel } from "@mrpyca/runtime";
import { createSeries } from "@mrpyca/series";
import { describe, expect, it } from "vitest";
import { ALONE } from "../src/all-pairs.js";
import { anomaliesJob } from "../src/anomalies/find-anomalies.js";
import { motifsJob } from "../src/motifs/find-motifs.js";
import { runToEnd } from "../src/steps.js";
import { caseOf } from "./cases.mjs";
import { anomaliesOf, motifsOf, pairsOf, profileOf } from "./oracle.mjs";

const SEEDS = Array.from({ length: 160 }, (_, i) => i + 1);

/** On so few rows bounds never pay. A team that makes all pairs look this much dearer keeps to them for longer. */
const dearerBy = (times) => ({ ...ALONE, sizeFor: () => 1 / times });
const TEAMS = { "by bounds": dearerBy(1e9), "changing over midway": dearerBy(30) };

/** Whether the docs call two distances a tie. Where the oracle does too, the later pair is wrong. */
function isAsGood(found, wanted) {
  const apart = Math.abs(found.distance ** 2 - wanted.distance ** 2);
  const energy = Math.max(found.energy, wanted.energy);
  const isEarlier = (found.start - wanted.start || found.neighbor - wanted.neighbor) < 0;
  const areEqual = apart <= 1e-14 * (energy + wanted.distance ** 2);
  return apart < 2e-11 * energy + 2e-8 * wanted.distance ** 2 && (isEarlier || !areEqual);
}

/** After a near tie, a ranking may go another way. */
function expectSame(found, expected, all, isRanking = true) {
  for (const [i, wanted] of expected.entries()) {
    const { start, neighbor, distance } = found[i] ?? {};
    const pair = all.find((window) => window.start === start)?.pairs.find((each) => each.neighbor === neighbor);
    if (pair) expect(Math.abs(distance - pair.distance)).toBeLessThan(1e-12 * (1 + pair.distance));
    else expect(distance).toBe(Infinity);
    if (pair && isAsGood(pair, wanted)) {
      if (isRanking) return;
      expect(start).toBe(wanted.start);
    } else if (start !== wanted.start || neighbor !== wanted.neighbor) {
      expect(found[i]).toEqual(wanted);
    }
  }
  expect(found).toHaveLength(expected.length);
}

const asPairs = (motifs) => motifs.map(({ starts: [start, neighbor], distance }) => ({ start, neighbor, distance }));

describe.each(SEEDS)("case %i", (seed) => {
  const tags = SEEDS.indexOf(seed) < 24 ? [] : ["long"];
  it("gives what comparing pair by pair gives, by every route and on both kernels", { tags }, () => {
    const { recording, against, rules, ranking } = caseOf(seed);
    const all = pairsOf(recording, rules, against);
    const series = createSeries(recording);
    const common = { ...rules, against: against && createSeries(against) };
    const options = { ...common, ...ranking };
    const [profile, anomalies, motifs] = [profileOf(all), anomaliesOf(all, options), motifsOf(all, options, against)];

    const check = () => {
      const { distances, neighbors } = matrixProfile(series, common);
      const entries = Array.from(distances, (distance, start) => ({ start, distance, neighbor: neighbors[start] }));
      expectSame(
        entries.filter(({ distance }) => !Number.isNaN(distance)),
        profile,
        all,
        false,
      );
      expectSame(findAnomalies(series, options), anomalies, all);
      expectSame(asPairs(findMotifs(series, options)), motifs, all);
      for (const team of Object.values(TEAMS)) {
        expectSame(runToEnd(anomaliesJob(series, options, team), {}), anomalies, all);
        expectSame(asPairs(runToEnd(motifsJob(series, options, team), {})), motifs, all);
      }
    };
    check();
    withScalarKernel(check);
  });
});
