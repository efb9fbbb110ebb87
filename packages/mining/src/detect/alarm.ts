// Tells when an event of one group begins and when it ends, from the findings so far.
import { oddestOf, type Place, rowsOf } from "./place.js";
import { NEAR, Places, SURE_EXCESS } from "./places.js";
import type { Finding } from "./track.js";

/** `row` is the one at which that became known. */
export type Announce = (status: "begin" | "end", place: Place, row: number) => void;

/** An event is over once it has not grown for as long as would join two events, and for this many of the windows that show it. */
const PATIENT_WINDOWS = 2;

export class Alarm {
  readonly #places = new Places();
  readonly #threshold: number;
  readonly #announce: Announce;
  #active: Place | undefined;
  /** The row at which the active event ends unless it grows. */
  #deadline = 0;
  /** The last row of the event before. Windows that reach back to it would only show it again. */
  #endedAt = -1;

  constructor(threshold: number, announce: Announce) {
    this.#threshold = threshold;
    this.#announce = announce;
  }

  /** Findings come in the order of their last rows. */
  add(finding: Finding): void {
    this.pass(finding.end - 1);
    if (finding.start <= this.#endedAt) return;
    const place = this.#places.add(finding);
    if (place.summary.score < this.#threshold) return;
    const before = this.#active;
    if (before && before !== place && this.#remove(before)) place.absorb(before);
    this.#active = place;
    this.#deadline = Math.max(finding.end, before ? this.#deadline : 0, place.summary.end + patienceWith(place));
    if (!before) this.#announce("begin", place, finding.end);
  }

  /** All findings up to this row have come. */
  pass(row: number): void {
    if (row >= this.#deadline) this.end(this.#deadline);
  }

  /** Ends the active event, if there is one. */
  end(row: number): void {
    const place = this.#active;
    if (!place) return;
    this.#active = undefined;
    this.#endedAt = place.summary.end;
    this.#remove(place);
    this.#announce("end", place, row);
  }

  /** No finding reaches back before this row any more. */
  forget(row: number): void {
    this.#places.forget(Math.min(row, this.#active?.summary.end ?? row));
  }

  #remove(place: Place): boolean {
    const at = this.#places.open.indexOf(place);
    if (at >= 0) this.#places.open.splice(at, 1);
    return at >= 0;
  }
}

/** A long event may pause for longer, up to this many rows. */
const LONGEST_PAUSE = 256;

function patienceWith({ summary }: Place): number {
  let length = oddestOf(summary.findings).track.length;
  for (const { track, excess } of summary.findings) if (excess >= SURE_EXCESS) length = Math.min(length, track.length);
  return (
    NEAR.rowsOfEvents + PATIENT_WINDOWS * length + Math.min(LONGEST_PAUSE, Math.floor(NEAR.share * rowsOf(summary)))
  );
}
