// Fidelity against the optimum, for the benchmarks and for the data suite.
import { readFileSync } from "node:fs";
import { createSeries, type Series } from "@mrpyca/series";
import { buildPyramid, fullSearch, mrPyca, type SimplifyOptions, simplify } from "@mrpyca/solvers";
import { EXAMPLE_FILES, referencePath } from "@mrpyca-tooling/testkit";
import { load } from "./data.js";

export interface Subject {
  file: string;
  series: Series;
  scale: "std" | "none";
}

/** A series and a size, with the least error that is possible. */
export interface Case extends Subject {
  segments: number;
  least: number;
}

export interface Reference extends Subject {
  /** The least error, by segments. */
  error: Record<string, number>;
}

type OptimumEntry = Omit<Reference, "series"> & { rows: number; columns: string[] };

const OPTIMUM_FILE = "optimum.json";
/** Every file that `loadReferences` reads from outside the repository. */
export const REFERENCE_FILES: readonly string[] = [
  OPTIMUM_FILE,
  ...["imu-fusion", "skab-pump", "daphnet-gait", "nab-taxi"].map((name) => `sensors/${name}.csv`),
];
/** Full search takes time in the square of the rows, so longer series are cut to this many. */
export const FULL_SEARCH_ROWS = 8000;
const LARGEST_LEVEL = 1000;

/** The series whose optimum is known from an independent full search. */
export function loadReferences(): Promise<Reference[]> {
  const entries: OptimumEntry[] = JSON.parse(readFileSync(referencePath(OPTIMUM_FILE), "utf8"));
  return Promise.all(
    entries.map(async ({ file, rows, columns, scale, error }) => {
      const { channels } = (await load(file, { columns, time: "none" })).series;
      const series = createSeries({ channels: channels.map((values) => values.subarray(0, rows)) });
      return { file, series, scale, error };
    }),
  );
}

export function knownCases({ error, ...subject }: Reference): Case[] {
  return Object.entries(error).map(([segments, least]) => ({ ...subject, segments: Number(segments), least }));
}

/** As many of a file's last rows as full search can take. */
export async function loadEnd(file: string): Promise<Subject> {
  const { channels } = (await load(file)).series;
  const series = createSeries({ channels: channels.map((values) => values.subarray(-FULL_SEARCH_ROWS)) });
  return { file, series, scale: "std" };
}

export function loadExamples(): Promise<Subject[]> {
  return Promise.all(EXAMPLE_FILES.map(loadEnd));
}

/** Finds the least error by full search. */
export function solveCase(subject: Subject, segments: number): Case {
  return { ...subject, segments, least: fullSearch(subject.series, { segments, scale: subject.scale }).error };
}

export function fidelityOf({ series, segments, scale, least }: Case, options: SimplifyOptions = {}): number {
  return (100 * least) / simplify(series, { ...options, segments, scale }).error;
}

/** The fidelity of each small level of a pyramid, and that of `mrPyca` run to the same size. */
export function levelFidelities(subject: Subject): { pyramid: number; paper: number }[] {
  const { series, scale } = subject;
  const levels = buildPyramid(series, { scale }).levels.filter(({ indices }) => indices.length - 1 <= LARGEST_LEVEL);
  return levels.map(({ indices, error }) => {
    const { segments, least } = solveCase(subject, indices.length - 1);
    const [paper] = mrPyca(series, { segments, scale, rho: 0.25 }).levels;
    return { pyramid: (100 * least) / error, paper: (100 * least) / paper.error };
  });
}
