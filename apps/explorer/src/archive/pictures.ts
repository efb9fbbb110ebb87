// The pictures of one view of an archive. What is at hand is drawn at once, and what is asked for takes its place.
import type { Drawing, Span } from "../charts/scene.js";
import { type Background, Cancelled } from "../work/background.js";
import type { Selection } from "../work/findings.js";
import { messageOf } from "../work/protocol.js";
import type { ArchiveFacts, Picture, Viewer } from "../work/viewer.js";
import type { Clock } from "./clock.js";
import { type Layer, layered, layerOf } from "./drawings.js";

/** A picture that takes longer than this is given up once the view has moved on. */
const PATIENCE_MS = 700;
/** With fewer columns than this at hand for a view, a quick picture is asked for first. */
const LEAST_COLUMNS = 16;
/** The last picture is drawn while it covers this share of the view. */
const LEAST_COVER = 0.2;

export interface Source {
  readonly viewer: Background<Viewer>;
  readonly facts: ArchiveFacts;
  readonly clock: Clock;
  selectionOf(view: Span): Selection;
  onChange(): void;
}

interface PictureRequest {
  readonly view: Span;
  readonly width: number;
}

export class Pictures {
  /** Of the last picture, or why it failed. */
  warnings: readonly string[] = [];
  readonly #source: Source;
  /** The last picture, and the widest. No others are kept, so memory does not grow. */
  #last: Layer | undefined;
  #widest: Layer | undefined;
  #latestRequest: PictureRequest | undefined;
  /** When the picture that is on its way was asked for. */
  #askedAt: number | undefined;
  #impatience: ReturnType<typeof setTimeout> | undefined;
  #isClosed = false;

  constructor(source: Source) {
    this.#source = source;
  }

  /** Whether a better picture is on its way. */
  get isBusy(): boolean {
    return this.#askedAt !== undefined;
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

  /** One picture is asked for at a time, and then that of the latest request. */
  request(view: Span, width: number): void {
    if (this.#latestRequest?.view === view && this.#latestRequest.width === width) return;
    this.#latestRequest = { view, width };
    if (this.#askedAt === undefined) {
      this.#ask(this.#latestRequest);
      return;
    }
    const left = this.#askedAt + PATIENCE_MS - performance.now();
    this.#impatience ??= setTimeout(() => this.#source.viewer.cancel(), left);
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#impatience);
    if (this.isBusy) this.#source.viewer.cancel();
  }

  async #ask(request: PictureRequest): Promise<void> {
    const { viewer, selectionOf, onChange } = this.#source;
    const { view, width } = request;
    const isFineEnough = (layer: Layer | undefined): boolean =>
      layer !== undefined && coverOf(layer, view) >= LEAST_COVER && layer.column * LEAST_COLUMNS <= view[1] - view[0];
    const coarseFirst = !isFineEnough(this.#last) && !isFineEnough(this.#widest);
    this.#askedAt = performance.now();
    const onPartial = (picture: Picture): void => {
      this.#keep(picture);
      onChange();
    };
    try {
      this.#keep(await viewer.run("Drawing", "picture", [selectionOf(view), width, coarseFirst], onPartial));
    } catch (error) {
      if (!(error instanceof Cancelled)) this.warnings = [`This view could not be drawn in full. ${messageOf(error)}`];
    }
    clearTimeout(this.#impatience);
    this.#impatience = undefined;
    this.#askedAt = undefined;
    if (this.#isClosed) return;
    if (this.#latestRequest && this.#latestRequest !== request) this.#ask(this.#latestRequest);
    onChange();
  }

  #keep(picture: Picture): void {
    const layer = layerOf(picture, this.#source.facts, this.#source.clock);
    const lengthOf = ({ span }: Layer): number => span[1] - span[0];
    this.warnings = picture.warnings;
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
