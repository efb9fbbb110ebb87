import { douglasPeucker } from "@mrpyca/baselines";
import { createSeries, type Series } from "@mrpyca/series";
import { createStreamSimplifier, simplify } from "@mrpyca/solvers";
import { EXAMPLE_FILES, generate, SENSOR_FILES, SHAPE_NAMES } from "@mrpyca-tooling/testkit";
import { available, has, load } from "../data.js";
import {
  type Case,
  FULL_SEARCH_ROWS,
  fidelityOf,
  knownCases,
  levelFidelities,
  loadEnd,
  loadExamples,
  loadReferences,
  REFERENCE_FILES,
  type Subject,
  solveCase,
} from "../references.js";
import { publish, table } from "../report.js";
import { mean } from "../timing.js";

const EFFORTS = ["low", "medium", "high"] as const;
const SIZES = [10, 33, 100, 300];
/** Apart from the seeds of the tests. */
const SHAPE_SEED = 4100;

function summary(fidelities: number[]): string {
  return `${mean(fidelities).toFixed(1)} (${Math.min(...fidelities).toFixed(1)})`;
}

function solveAll(subjects: Subject[]): Case[] {
  return subjects.flatMap((subject) => SIZES.map((segments) => solveCase(subject, segments)));
}

function shapes(): Subject[] {
  return SHAPE_NAMES.flatMap((shape) =>
    [1, 3].map((width): Subject => {
      const channels = generate(shape, FULL_SEARCH_ROWS, width, SHAPE_SEED + width);
      return { file: shape, series: createSeries({ channels }), scale: "std" };
    }),
  );
}

/** The ends of the files that have no gaps, and are not among the references. */
async function otherSensors(files: readonly string[]): Promise<Subject[]> {
  const subjects: Subject[] = [];
  for (const file of files.filter((each) => !REFERENCE_FILES.includes(each))) {
    const { stats } = (await load(file)).series;
    if (stats.every(({ missing }) => missing === 0)) subjects.push(await loadEnd(file));
  }
  return subjects;
}

function byEffort(groups: Record<string, Case[]>): string {
  const rows = Object.entries(groups)
    .filter(([, cases]) => cases.length > 0)
    .map(([name, cases]) => [
      name,
      String(cases.length),
      ...EFFORTS.map((effort) => summary(cases.map((each) => fidelityOf(each, { effort })))),
    ]);
  return table(["Series", "Cases", "Low", "Medium (default)", "High"], rows);
}

function pyramids(name: string, subjects: Subject[]): string {
  const levels = subjects.flatMap(levelFidelities);
  const ours = summary(levels.map(({ pyramid }) => pyramid));
  const theirs = summary(levels.map(({ paper }) => paper));
  return `Over the ${levels.length} levels of up to 1000 segments of ${name}, \`buildPyramid\` has ${ours}, and \`mrPyca\` at rho 1/4, run to each of those sizes, ${theirs}.`;
}

function streamedCount({ channels, rows, time }: Series, maxError: number[]): number {
  const stream = createStreamSimplifier({ maxError });
  let count = 0;
  for (let row = 0; row < rows; row++) {
    const sample = channels.map((values) => values[row]);
    count += stream.push(sample, time?.[row]).length;
  }
  return count + stream.flush().length;
}

/** The vertices needed within `share` of each channel's deviation, in percent of Douglas-Peucker's. */
function verticesNeeded(series: Series, share: number): { whole: number; streamed: number } {
  const maxError = series.stats.map(({ deviation }) => share * deviation);
  const theirs = douglasPeucker(series, { maxError }).indices.length;
  return {
    whole: (100 * simplify(series, { maxError }).indices.length) / theirs,
    streamed: (100 * streamedCount(series, maxError)) / theirs,
  };
}

async function tolerances(files: readonly string[]): Promise<string> {
  const recordings = await Promise.all(files.map((file) => load(file)));
  const meanAndMost = (shares: number[]): string => `${mean(shares).toFixed(0)}% (${Math.max(...shares).toFixed(0)}%)`;
  const rows = [0.1, 0.5].map((share) => {
    const needed = recordings.map(({ series }) => verticesNeeded(series, share));
    return [
      `${share} deviations`,
      meanAndMost(needed.map(({ whole }) => whole)),
      meanAndMost(needed.map(({ streamed }) => streamed)),
    ];
  });
  return table(["Tolerance", "`simplify`", "`createStreamSimplifier`"], rows);
}

export async function run(): Promise<void> {
  const references = has(...REFERENCE_FILES) ? await loadReferences() : [];
  const sensorFiles = available(SENSOR_FILES);
  const examples = await loadExamples();
  const efforts = byEffort({
    "Reference series": references.flatMap(knownCases),
    "The other sensor files, last 8,000 rows": solveAll(await otherSensors(sensorFiles)),
    "The examples, last 8,000 rows": solveAll(examples),
    "Bursts, steps, spikes and other shapes, 8,000 rows": solveAll(shapes()),
  });
  const levels =
    references.length > 0 ? pyramids("the reference series", references) : pyramids("the examples", examples);
  publish("fidelity", `${efforts}\n\n${levels}`);
  publish("tolerance", await tolerances(sensorFiles.length > 0 ? sensorFiles : EXAMPLE_FILES));
}
