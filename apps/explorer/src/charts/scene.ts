import type uPlot from "uplot";

/** Two places on the horizontal axis, the lesser first. */
export type Span = readonly [from: number, to: number];

/** What all panels of a view have in common. */
export interface Scene {
  readonly view: Span;
  /** The query and what was found. */
  readonly marks: readonly Span[];
}

/** What one panel has to show. */
export interface Drawing {
  /** The ends of the upright axis. */
  range(view: Span): [low: number, high: number];
  /** The text of a place on the upright axis, unless that is its number. */
  readonly label?: ((place: number) => string) | undefined;
  paint(plot: uPlot, view: Span): void;
  /** What the cursor points at. */
  readAt(place: number): { value: string; time: string } | undefined;
}

export interface Chart {
  draw(): void;
  destroy(): void;
}
