// The least, the mean and the greatest of each channel in the range in view.
import type { Scene, Span } from "../charts/scene.js";
import { type Background, Cancelled } from "../work/background.js";
import type { Figurer, FiguresRequest } from "../work/figurer.js";
import { Latest } from "../work/latest.js";
import type { Showing } from "./content.js";

/** They are asked for once the view has rested this long. */
const REST_MS = 150;
const AWAITED = "least …, mean …, greatest …";

export class FiguresInView {
  readonly #figurer: Background<Figurer>;
  readonly #latest: Latest<FiguresRequest>;
  #wanted: FiguresRequest | undefined;
  #rest: ReturnType<typeof setTimeout> | undefined;
  #found: { readonly key: string; readonly figures: Scene["figures"] } | undefined;

  constructor(figurer: Background<Figurer>, onChange: () => void) {
    this.#figurer = figurer;
    this.#latest = new Latest(
      (request) => this.#ask(request),
      () => figurer.cancel(),
      onChange,
    );
  }

  get isAwaited(): boolean {
    return this.#found?.key !== JSON.stringify(this.#wanted);
  }

  /** Those of an earlier view are never given. While `isDrawing`, nothing is fetched that would hold the picture up. */
  of({ position, recording, group, columns, clock }: Showing, view: Span, isDrawing: boolean): Scene["figures"] {
    const channels = recording.channels.filter((name) => columns.includes(name));
    const wanted = { position, rows: recording.rows, options: { group, ...clock.rangeOf(view), columns: channels } };
    this.#wanted = wanted;
    clearTimeout(this.#rest);
    if (this.#found && !this.isAwaited) return this.#found.figures;
    if (!isDrawing) this.#rest = setTimeout(() => this.#latest.request(wanted), REST_MS);
    return AWAITED;
  }

  close(): void {
    clearTimeout(this.#rest);
    this.#latest.close();
    this.#figurer.cancel();
  }

  async #ask(request: FiguresRequest): Promise<void> {
    const key = JSON.stringify(request);
    try {
      const figures = await this.#figurer.run(undefined, "figures", [request]);
      this.#found = { key, figures: figures ?? "too many rows to measure unasked: choose Figures above" };
    } catch (error) {
      if (!(error instanceof Cancelled)) this.#found = { key, figures: "the rows in view could not be measured" };
    }
  }
}
