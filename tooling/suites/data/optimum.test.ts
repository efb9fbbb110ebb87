import { fullSearch } from "@mrpyca/solvers";
import {
  fidelityOf,
  knownCases,
  levelFidelities,
  loadExamples,
  loadReferences,
  REFERENCE_FILES,
  solveCase,
} from "@mrpyca-tooling/bench/references";
import { skipWithout } from "@mrpyca-tooling/testkit";
import { expect, it } from "vitest";

/** Rows times segments, beyond which full search takes too long for a test. */
const LARGEST_FULL_SEARCH = 6e5;

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

function referencesFor(test) {
  skipWithout(test, REFERENCE_FILES);
  return loadReferences();
}

function expectNearOptimal(cases) {
  const fidelities = cases.map((each) => fidelityOf(each));
  expect(mean(fidelities)).toBeGreaterThanOrEqual(99);
  expect(Math.min(...fidelities)).toBeGreaterThanOrEqual(97);
}

it("simplify has mean fidelity of 99 and none under 97 on the examples", async () => {
  const examples = await loadExamples();
  expectNearOptimal(examples.flatMap((example) => [10, 33, 100].map((segments) => solveCase(example, segments))));
});

it("simplify has mean fidelity of 99 and none under 97 on all 34 reference cases", async (test) => {
  const cases = (await referencesFor(test)).flatMap(knownCases);
  expect(cases).toHaveLength(34);
  expectNearOptimal(cases);
});

it("fullSearch reproduces the independent optimum", async (test) => {
  const cases = (await referencesFor(test)).flatMap(knownCases);
  const small = cases.filter(({ series, segments }) => series.rows * segments < LARGEST_FULL_SEARCH);
  expect(small).toHaveLength(16);
  for (const { file, series, segments, scale, least } of small) {
    expect(fullSearch(series, { segments, scale }).error / least, `${file} at ${segments}`).toBeCloseTo(1, 7);
  }
});

it("a pyramid's levels have mean fidelity of 91, 3 points above mrPyca's", async (test) => {
  const levels = (await referencesFor(test)).flatMap(levelFidelities);
  const papers = mean(levels.map(({ paper }) => paper));
  expect(mean(levels.map(({ pyramid }) => pyramid))).toBeGreaterThanOrEqual(Math.max(91, papers + 3));
});
