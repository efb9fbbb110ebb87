import type { Upright } from "@mrpyca/workflow";
import type uPlot from "uplot";

/** Two places on the horizontal axis, the lesser first. */
export type Span = readonly [from: number, to: number];

/** Something that was found. Regimes that are alike share a tint. */
export interface Mark {
  readonly span: Span;
  readonly tint: number;
}

/** Of one channel. Each is NaN if it has no value there. */
export type Figures = Readonly<Record<"min" | "mean" | "max", number>>;

/** What all panels of a view have in common. */
export interface Scene {
  readonly view: Span;
  /** In pixels: the room for the labels of every upright axis. */
  readonly axisWidth: number;
  readonly marks: readonly Mark[];
  /** The one that the user has gone to. */
  readonly current: Span | undefined;
  /** By channel: the numbers that the condition compares it with. */
  readonly thresholds: ReadonlyMap<string, readonly number[]>;
  /** By channel: those of the range in view. A text says why there are none. */
  readonly figures: ReadonlyMap<string, Figures> | string;
}

/** What a view's charts are given. */
export interface Surroundings {
  scene(): Scene;
  /** Something has changed that the charts show. */
  render(): void;
  /** The user has drawn a line across a channel. */
  onThreshold(condition: string): void;
}

/** What the cursor points at. */
export interface Reading {
  /** Empty where there is none. */
  readonly value: string;
  readonly time: string;
  /** Its places on the two axes, if it is a single row. */
  readonly point?: readonly [x: number, y: number] | undefined;
}

/** What one panel has to show. */
export interface Drawing {
  /** The ends of the upright axis. */
  range(view: Span): [low: number, high: number];
  /** Between values and places on the upright axis. */
  readonly upright: Pick<Upright, "placeOf" | "valueAt">;
  /** For a state: what each whole place stands for. */
  readonly words?: readonly string[] | undefined;
  /** After each number of the axis. */
  readonly suffix?: string;
  paint(plot: uPlot, view: Span): void;
  /** `pixel` is how much of the horizontal axis one takes. */
  readAt(place: number, pixel: number): Reading;
}

export interface Chart {
  draw(): void;
  /** The room that the labels of its upright axis need, as it was last drawn. */
  readonly axisWidth?: number;
  destroy(): void;
}
