// What the stage needs of whatever the page has open: some archives, or a table that was read whole.
import type { Clock } from "../charts/clock.js";
import type { Chart, Span, Surroundings } from "../charts/scene.js";
import type { Background } from "../work/background.js";
import type { Entry } from "../work/entries.js";
import type { Figurer } from "../work/figurer.js";

export interface Content {
  readonly entries: readonly Entry[];
  /** The files and folders by which a command names them all. */
  readonly inputs?: readonly string[] | undefined;
  readonly figurer: Background<Figurer>;
  /** The entry at this position, as it is now. */
  open(position: number): Promise<Drawable>;
  close(): void;
}

/** One recording. */
export interface Drawable {
  readonly rows: number;
  /** The columns that tell its groups apart. */
  readonly by: readonly string[];
  /** Empty for a single sensor, whose group is undefined. */
  readonly groups: readonly string[];
  readonly channels: readonly string[];
  readonly states: readonly string[];
  clockOf(group: string | undefined): Clock;
  /** The channels and states that it draws where these are wanted, or where none are. */
  columnsOf(wanted: readonly string[] | undefined): readonly string[];
  /** `choose` is called if the user asks for other columns. */
  draw(
    group: string | undefined,
    columns: readonly string[],
    around: Surroundings,
    choose: (columns: readonly string[]) => void,
  ): View;
}

/** The charts of one group. */
export interface View {
  readonly charts: readonly Chart[];
  /** A better picture is on its way. */
  readonly isBusy?: boolean;
  /** Of the recording as it was last drawn, if that can change. */
  readonly rows?: number;
  /** A map has a zoom of its own. */
  readonly map?: { readonly zoomed: boolean; reset(): void } | undefined;
  /** Called before the charts are drawn. */
  update(view: Span): void;
  close?(): void;
}

/** What is drawn. */
export interface Showing {
  readonly position: number;
  readonly recording: Drawable;
  readonly group: string | undefined;
  readonly columns: readonly string[];
  readonly clock: Clock;
}
