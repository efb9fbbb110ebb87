// The pictures of one view of an archive. What is at hand is drawn at once, and what is asked for takes its place.
import type { Clock } from "../charts/clock.js";
import type { Drawing, Span } from "../charts/scene.js";
import { type Background, Cancelled } from "../work/background.js";
import { Latest } from "../work/latest.js";
import { messageOf } from "../work/protocol.js";
import type { ArchiveFacts, Drawn, Picture, Viewer } from "../work/viewer.js";
import { type Layer, layered, layerOf } from "./drawings.js";

/** With fewer columns than this at hand for a view, a quick picture is asked for first. */
const LEAST_COLUMNS = 16;
/** The last picture is drawn while it covers this share of the view. */
const LEAST_COVER = 0.2;

export interface Source {
  readonly viewer: Background<Viewer>;
  readonly facts: ArchiveFacts;
  readonly clock: Clock;
  readonly drawn: Drawn;
  onChange(): void;
}

interface PictureRequest {
  readonly view: Span;
  readonly width: number;
}

export class Pictures {
  /** Of the last picture, or why it failed. */
  warnings: readonly string[] = [];
  /** Of the archive, as the last picture found it. */
  rows: number;
  readonly #source: Source;
  /** The last picture, and the widest. No others are kept, so memory does not grow. */
  #last: Layer | undefined;
  #widest: Layer | undefined;
  readonly #latest: Latest<PictureRequest>;

  constructor(source: Source) {
    const { viewer, facts, onChange } = source;
    this.#source = source;
    this.#latest = new Latest(
      (request) => this.#ask(request),
      () => viewer.cancel(),
      onChange,
    );
    this.rows = facts.rows;
  }

  /** Whether a better picture is on its way. */
  get isBusy(): boolean {
    return this.#latest.isBusy;
  }

  get hasRows(): boolean {
    return this.#last?.column === 0;
  }

  get isEmpty(): boolean {
    return this.#last?.drawings.size === 0;
  }

  drawingOf(name: string, view: Span): Drawing | undefined {
    const [fine, coarse] = [this.#last, this.#widest].map((layer) => layer?.drawings.get(name));
    const cover = coverOf(this.#last, view);
    if (cover === 1 || !coarse) return fine;
    return fine && this.#last && cover >= LEAST_COVER ? layered(fine, this.#last.span, coarse) : coarse;
  }

  request(view: Span, width: number): void {
    this.#latest.request({ view, width });
  }

  close(): void {
    this.#latest.close();
  }

  async #ask({ view, width }: PictureRequest): Promise<void> {
    const { viewer, clock, drawn, onChange } = this.#source;
    const isFineEnough = (layer: Layer | undefined): boolean =>
      layer !== undefined && coverOf(layer, view) >= LEAST_COVER && layer.column * LEAST_COLUMNS <= view[1] - view[0];
    const coarseFirst = !isFineEnough(this.#last) && !isFineEnough(this.#widest);
    const onPartial = (picture: Picture): void => {
      this.#keep(picture);
      onChange();
    };
    try {
      this.#keep(await viewer.run("Drawing", "picture", [drawn, clock.timesOf(view), width, coarseFirst], onPartial));
    } catch (error) {
      if (!(error instanceof Cancelled)) this.warnings = [`This view could not be drawn in full. ${messageOf(error)}`];
    }
  }

  #keep(picture: Picture): void {
    const layer = layerOf(picture, this.#source.facts, this.#source.clock);
    const lengthOf = ({ span }: Layer): number => span[1] - span[0];
    this.warnings = picture.warnings;
    this.rows = picture.archiveRows;
    this.#last = layer;
    if (!this.#widest || lengthOf(layer) >= lengthOf(this.#widest)) this.#widest = layer;
  }
}

/** A picture's ends went to times and back, which may have moved them by this share of the view. */
const ROUNDING = 1e-3;

/** The share of a view that a layer has. */
function coverOf(layer: Layer | undefined, [from, to]: Span): number {
  if (!layer) return 0;
  const share = (Math.min(to, layer.span[1]) - Math.max(from, layer.span[0])) / (to - from);
  return share > 1 - ROUNDING ? 1 : share;
}
