// What a worker can do. Each worker holds one file or one subject, so that data crosses to it only once.
import * as baselines from "@mrpyca/baselines";
import { type ReadOptions, type Recording, readRecording, writeRecording } from "@mrpyca/io";
import { encodeMrp } from "@mrpyca/io/mrp";
import { createIndex, type Match, type Progress, refineMatches, type SearchIndex } from "@mrpyca/search";
import { type Approximation, createSeries, measure, type Pyramid, type Series } from "@mrpyca/series";
import { buildPyramid, type SimplifyOptions, simplify } from "@mrpyca/solvers";

export type Baseline = keyof typeof baselines;
export type Shaping = Pick<baselines.ShapeOptions, "cost" | "scale" | "keep">;
/** The part of a recording that is plain data. */
export type Contents = Pick<Recording, "name" | "series" | "geometry" | "decisions" | "warnings">;
export type Report = (progress: number | Progress<Match>) => void;

const MATCHES = 12;
const CURVE_METHODS: Baseline[] = ["douglasPeucker", "mergeL2", "visvalingam"];

export class Tasks {
  readonly #report: Report;
  #recording!: Recording;
  #series!: Series;
  #shaping: Shaping = {};
  #index: SearchIndex | undefined;

  constructor(report: Report) {
    this.#report = report;
  }

  async read(file: File, options: ReadOptions): Promise<Contents> {
    this.#recording = await readRecording(file, { ...options, onProgress: this.#report });
    const { name, series, geometry, decisions, warnings } = this.#recording;
    return { name, series, decisions, warnings, ...(geometry && { geometry }) };
  }

  async writeCsv(rows: Uint32Array): Promise<Blob> {
    const parts: BlobPart[] = [];
    for await (const chunk of writeRecording(this.#recording, rows, { format: "csv" })) parts.push(chunk as BlobPart);
    return new Blob(parts);
  }

  hold(series: Series, shaping: Shaping): void {
    this.#series = series;
    this.#shaping = shaping;
  }

  buildPyramid(segments: number): Pyramid {
    return buildPyramid(this.#series, { ...this.#shaping, segments });
  }

  /** `degrees` is a map as it was read. It is solved in metres, but stored in degrees. */
  writeMrp(pyramid: Pyramid, degrees: Series | undefined): Blob {
    const levels = degrees
      ? pyramid.levels.map(({ indices }) => measure(degrees, indices, { scale: "none" }))
      : pyramid.levels;
    return new Blob([encodeMrp(degrees ?? this.#series, { levels }) as BlobPart]);
  }

  simplify(target: SimplifyOptions): Approximation {
    return simplify(this.#series, { ...this.#shaping, ...target });
  }

  /** A method with no form for curves runs against time, so its error is of another kind. */
  runBaseline(name: Baseline, segments: number): { result: Approximation; comparable: boolean } {
    const comparable = this.#shaping.cost === undefined || CURVE_METHODS.includes(name);
    const options = { ...this.#shaping, segments, ...(!comparable && { cost: undefined }) };
    // biome-ignore lint/performance/noDynamicNamespaceImportAccess: the page offers every one of them.
    return { result: baselines[name](this.#series, options), comparable };
  }

  /** Reports after every level. Channels with a gap in the query are left out; it returns those that are not. */
  search(first: number, end: number, distance: "euclidean" | "dtw"): string[] {
    const { channels, names } = this.#series;
    const query = createSeries({ channels: channels.map((values) => values.subarray(first, end)), names });
    const whole = names.filter((_, c) => query.stats[c].missing === 0);
    this.#index ??= createIndex([this.#series]);
    const options = { k: MATCHES, distance, channels: whole.length > 0 ? whole : undefined };
    for (const progress of refineMatches(this.#index, query, options)) this.#report(progress);
    return whole;
  }
}
