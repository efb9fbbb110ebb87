// The least, the mean and the greatest of a range, by the `stats` that the command calls too.
import { type Recording, stats } from "@mrpyca/query";
import type { Series } from "@mrpyca/series";
import type { Archive } from "@mrpyca/store";
import type { Range } from "../charts/clock.js";
import { figuresOf } from "../charts/number-labels.js";
import type { Figures } from "../charts/scene.js";
import type { Entry } from "./entries.js";
import { LastArchive } from "./last-archive.js";
import type { Report } from "./protocol.js";

export interface FiguresRequest {
  readonly position: number;
  /** Of the recording, as it is drawn. */
  readonly rows: number;
  readonly options: Range & { readonly group: string | undefined; readonly columns: readonly string[] };
}

/** An archive that has no sums would be read in full. Unasked, the page fetches no more than this. */
const MOST_BYTES = 3_000_000;

export class Figurer {
  readonly #shown: Series | LastArchive;

  constructor(_report: Report, shown: Series | readonly Entry[]) {
    this.#shown = "channels" in shown ? shown : new LastArchive(shown);
  }

  /** By channel. Undefined if they would take too many bytes. */
  async figures({ position, rows, options }: FiguresRequest): Promise<Map<string, Figures> | undefined> {
    if (options.columns.length === 0) return new Map();
    if (!(this.#shown instanceof LastArchive)) return measure(this.#shown, options);
    return this.#shown.use(
      position,
      (archive) => measureWithin(archive, options),
      (archive) => archive.rows !== rows,
    );
  }
}

async function measureWithin(
  archive: Archive,
  options: FiguresRequest["options"],
): Promise<Map<string, Figures> | undefined> {
  const stop = new AbortController();
  const lastByte = archive.bytesRead + MOST_BYTES;
  const onProgress = (share: number): void => {
    if (archive.bytesRead > lastByte && share < 1) stop.abort();
  };
  return measure(archive, options, { signal: stop.signal, onProgress }).catch((error) => {
    if (!stop.signal.aborted) throw error;
    return undefined;
  });
}

async function measure(
  recording: Recording,
  { rows, ...options }: FiguresRequest["options"],
  hooks?: { signal: AbortSignal; onProgress(share: number): void },
): Promise<Map<string, Figures>> {
  const range = rows?.split(":").map(Number) as [number, number] | undefined;
  const answer = await stats(recording, { ...options, ...hooks, rows: range, measures: ["min", "mean", "max"] });
  return new Map(Object.entries(answer.stats[0]?.channels ?? {}).map(([name, own]) => [name, figuresOf(own)]));
}
