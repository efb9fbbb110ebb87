// Bounds the windows of some spans from a level's polylines, and keeps those that may be within the limit.
import type { Workspace } from "@mrpyca/runtime";
import type { Line } from "@mrpyca/store/sensors/internal";
import { type Kernel, runner } from "../../generated/kernel.js";
import type { Span } from "../spans.js";
import type { Template } from "./template.js";

/** A span that is kept has at most this many starts. Shorter ones are dismissed more exactly later, and take more memory. */
const SPAN_STARTS = 256;
/** And it ends where this many in a row are dismissed. */
const GAP_STARTS = 8;
/** The bytes of the kernel's records, and the numbers of a span that it keeps. */
const BYTES = { window: 192, vertex: 64, edge: 16, bucket: 96 };
const SPAN_FLOATS = 4;
/** Each array may be padded by up to this. */
const PADDING = 16;

/** Spans in order, with a line for each template. The lines count their rows from `origin`. */
export interface Cluster {
  readonly spans: readonly Span[];
  readonly origin: number;
  readonly lines: readonly Line[];
}

export interface Sifted {
  readonly survivors: Span[];
  /** How many windows it took. */
  readonly measured: number;
}

/** For spans of one length. `weight` is that of their squared distances. */
export function sift(
  clusters: readonly Cluster[],
  templates: readonly Template[],
  weight: number,
  limit: number,
): Sifted {
  return withSifter(clusters, templates, (sifter) => {
    const own = Math.min(Number.MAX_VALUE, limit / weight);
    const survivors: Span[] = [];
    for (const { spans, origin, lines } of clusters) {
      sifter.load(lines);
      for (const span of spans) sifter.sift(span, origin, own, weight, survivors);
    }
    return { survivors, measured: sifter.measured[0] };
  });
}

/** The same by the closer bound. One window that may be within the limit is enough to keep its span, whose rows are then read anyway. */
export function narrow(
  clusters: readonly Cluster[],
  templates: readonly Template[],
  weight: number,
  limit: number,
): Span[] {
  return withSifter(clusters, templates, (sifter) =>
    clusters.flatMap(({ spans, origin, lines }) => {
      sifter.load(lines);
      return spans.flatMap((span) => {
        let { first } = span;
        while (first <= span.last && weight * sifter.boundByBucket(first - origin) > limit) first++;
        return first <= span.last ? [{ ...span, first }] : [];
      });
    }),
  );
}

function withSifter<Result>(
  clusters: readonly Cluster[],
  templates: readonly Template[],
  work: (sifter: Sifter) => Result,
): Result {
  const most = (sizeOf: (cluster: Cluster) => number[]): number =>
    clusters.reduce((greatest, cluster) => sizeOf(cluster).reduce((a, b) => Math.max(a, b), greatest), 0);
  const records = 1 + most(({ lines }) => lines.map(({ rows, edges }) => Math.max(rows.length, edges.length)));
  const spanFloats =
    SPAN_FLOATS * most(({ spans }) => spans.map(({ first, last }) => Math.ceil((last - first + 1) / GAP_STARTS)));
  const perChannel = templates.map(
    ({ doubleSums, envelope }) =>
      BYTES.window +
      3 * doubleSums.byteLength +
      envelope.byteLength +
      records * (BYTES.vertex + BYTES.edge) +
      4 * PADDING,
  );
  const bytes = perChannel.reduce((sum, own) => sum + own, (12 + BYTES.bucket) * records + 8 * spanFloats);
  return runner.run(bytes, (space) => work(new Sifter(space, templates, records, spanFloats)));
}

/** A query in the kernel's memory, with room for a line under each of its channels. */
class Sifter {
  readonly measured: Float64Array;
  readonly #kernel: Kernel;
  readonly #windows: Uint8Array;
  readonly #channels: { window: Uint8Array; vertices: Uint8Array; edges: Uint8Array; query: Float64Array }[];
  /** What a line is copied in through. */
  readonly #rows: Uint32Array;
  readonly #numbers: Float64Array;
  readonly #spans: Float64Array;
  /** Room for the closer bound. */
  readonly #drawn: Float64Array;
  readonly #buckets: Uint8Array;

  constructor(space: Workspace<Kernel>, templates: readonly Template[], records: number, spanFloats: number) {
    const copyOf = (numbers: Float64Array): Float64Array => {
      const copy = space.floats(numbers.length);
      copy.set(numbers);
      return copy;
    };
    this.#kernel = space.kernel;
    this.#windows = space.bytes(templates.length * BYTES.window);
    this.#channels = templates.map(({ rows, normalize, level, norm, leastNorm, centred, doubleSums, envelope }, c) => {
      const window = this.#windows.subarray(c * BYTES.window);
      const segments = envelope.length / 4;
      space.kernel.setQuery(
        window,
        rows,
        !normalize,
        level,
        norm,
        leastNorm,
        copyOf(doubleSums),
        copyOf(envelope),
        segments,
      );
      return {
        window,
        vertices: space.bytes(records * BYTES.vertex),
        edges: space.bytes(records * BYTES.edge),
        query: copyOf(centred),
      };
    });
    this.#rows = space.integers(records);
    this.#numbers = space.floats(records);
    this.#spans = space.floats(spanFloats);
    this.#drawn = space.floats(templates[0]?.rows ?? 0);
    this.#buckets = space.bytes(records * BYTES.bucket);
    this.measured = space.floats(1).fill(0);
  }

  load(lines: readonly Line[]): void {
    for (const [c, { window, vertices, edges }] of this.#channels.entries()) {
      const line = lines[c];
      this.#rows.set(line.rows);
      this.#numbers.set(line.heights);
      this.#kernel.sumUpVertices(this.#rows, this.#numbers, line.rows.length, vertices);
      this.#rows.set(line.edges);
      this.#numbers.set(line.squares);
      this.#kernel.sumUpEdges(this.#rows, this.#numbers, line.squares.length, edges);
      this.#kernel.setLine(window, vertices, edges, line.heights[0]);
    }
  }

  /** The closer bound on the squared distance of one window. */
  boundByBucket(start: number): number {
    let sum = 0;
    for (const { window, query } of this.#channels)
      sum += this.#kernel.boundByBucket(window, query, start, this.#drawn, this.#buckets);
    return sum;
  }

  sift({ rows, first, last, bound }: Span, origin: number, limit: number, weight: number, survivors: Span[]): void {
    const kept = this.#spans;
    const channels = this.#channels.length;
    const count = this.#kernel.sift(
      this.#windows,
      channels,
      first - origin,
      last - origin,
      limit,
      SPAN_STARTS,
      GAP_STARTS,
      kept,
      this.measured,
    );
    for (let at = 0; at < count * SPAN_FLOATS; at += SPAN_FLOATS) {
      survivors.push({
        rows,
        first: origin + (kept[at] | 0),
        last: origin + (kept[at + 1] | 0),
        bound: Math.max(bound, weight * kept[at + 2]),
        estimate: weight * kept[at + 3],
      });
    }
  }
}
