// What a worker can do. Each worker holds one file or one subject, so that data crosses to it only once.
import { type ReadOptions, type Recording, readRecording, writeRecording } from "@mrpyca/io";
import { createIndex, type Match, type Progress, refineMatches, type SearchIndex } from "@mrpyca/search";
import { type Approximation, createSeries, type Pyramid, type Series } from "@mrpyca/series";
import { buildPyramid, simplify } from "@mrpyca/solvers";
import { COARSEST_SEGMENTS } from "@mrpyca/solvers/internal";
import { encodeMrp } from "@mrpyca/store";
import { levelsToStore, needsRowColumn, type Request } from "@mrpyca/workflow";
import { methodNamed, runMethod } from "@mrpyca/workflow/methods";

export interface BaselineResult {
  readonly result: Approximation;
  /** A method with no form for curves runs against time, so its error is of another kind. */
  readonly comparable: boolean;
}

/** The part of a recording that is plain data. */
export type Contents = Pick<Recording, "name" | "series" | "geometry" | "decisions" | "warnings">;
export type Report = (progress: number | Progress<Match>) => void;

const MATCHES = 12;

export class Tasks {
  readonly #report: Report;
  #recording!: Recording;
  #series!: Series;
  #shaping: Request["shaping"] = {};
  #index: SearchIndex | undefined;

  constructor(report: Report) {
    this.#report = report;
  }

  async read(file: File, options: ReadOptions): Promise<Contents> {
    this.#recording = await readRecording(file, { ...options, onProgress: this.#report });
    const { name, series, geometry, decisions, warnings } = this.#recording;
    return { name, series, decisions, warnings, ...(geometry && { geometry }) };
  }

  async writeCsv(rows: Uint32Array, perpendicular: boolean): Promise<Blob> {
    const parts: BlobPart[] = [];
    const rowColumn = needsRowColumn(this.#recording, rows.length, perpendicular);
    for await (const chunk of writeRecording(this.#recording, rows, { format: "csv", rowColumn }))
      parts.push(chunk as BlobPart);
    return new Blob(parts);
  }

  hold(series: Series, shaping: Request["shaping"]): void {
    this.#series = series;
    this.#shaping = shaping;
  }

  buildPyramid(leastSegments: number): Pyramid {
    return buildPyramid(this.#series, { ...this.#shaping, segments: Math.max(COARSEST_SEGMENTS, leastSegments) });
  }

  /** `degrees` is a map as it was read. */
  writeMrp(pyramid: Pyramid, degrees: Series | undefined): Blob {
    const levels = levelsToStore(degrees, pyramid.levels);
    return new Blob([encodeMrp(degrees ?? this.#series, { levels }) as BlobPart]);
  }

  simplify(target: Request["target"]): Approximation {
    return simplify(this.#series, { ...this.#shaping, ...target });
  }

  runBaseline(name: string, segments: number): BaselineResult {
    const method = methodNamed(name);
    const comparable = this.#shaping.cost === undefined || method.takes.includes("cost");
    const cost = comparable ? this.#shaping.cost : undefined;
    return { result: runMethod(method, this.#series, { ...this.#shaping, segments, cost }), comparable };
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
