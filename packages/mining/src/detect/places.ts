// Findings that lie at one place become one event.
import { firstWhere } from "@mrpyca/series/internal";
import { Place, rowsOf } from "./place.js";
import { Runs } from "./runs.js";
import type { Finding } from "./track.js";

/** Places are one if they are this many rows apart, or more if both are events, and this share of the shorter. */
export const NEAR = { rows: 8, rowsOfEvents: 24, share: 0.25 } as const;
/** A window with this excess is taken to hold a faulty row. */
export const SURE_EXCESS = 4;
/** A window is the echo of one that is this many times shorter, and has this many times its excess. */
const ECHO = { shorter: 16, odder: 2.5 };

export class Places {
  /** In order of their rows. */
  open: Place[] = [];
  /** Of the findings that are sure. */
  readonly #runs = new Runs();
  /** For each channel and length, the findings that no later one exceeds. */
  readonly #oddest: Map<number, Finding[]>[] = [];

  /** Findings come in the order of their last rows. Gives the place that holds it now. */
  add(finding: Finding): Place {
    const place = this.#placeFor(finding);
    place.add(finding);
    if (finding.excess >= SURE_EXCESS && !this.#isEcho(finding)) this.#extendRun(finding, place);
    this.#mergeAround(place);
    return place;
  }

  /** What it takes in may make it longer, so that it reaches further. */
  #mergeAround(place: Place): void {
    const { open } = this;
    for (let at = open.lastIndexOf(place); ; ) {
      if (at > 0 && areNear(open[at - 1].summary, place.summary)) place.absorb(open.splice(--at, 1)[0]);
      else if (at + 1 < open.length && areNear(place.summary, open[at + 1].summary))
        place.absorb(open.splice(at + 1, 1)[0]);
      else return;
    }
  }

  /** Drops all that ends before this row. */
  forget(row: number): void {
    this.open = this.open.filter(({ summary }) => summary.end >= row);
    for (const byLength of this.#oddest) {
      for (const recent of byLength?.values() ?? []) recent.splice(0, firstEndingFrom(recent, row));
    }
  }

  /** The one with the highest score among those that its window reaches, or else a new one. */
  #placeFor({ start, end }: Finding): Place {
    let best: Place | undefined;
    let at = this.open.length;
    for (let i = this.open.length - 1; i >= 0; i--) {
      const { summary } = this.open[i];
      if (summary.end + NEAR.rows < start) break;
      if (summary.start - NEAR.rows > end) at = i;
      else if (!best || summary.score > best.summary.score) best = this.open[i];
    }
    if (best) return best;
    const place = new Place();
    this.open.splice(at, 0, place);
    return place;
  }

  /** Whether a much shorter window inside it is much odder. A wild value shows in every window that holds it. */
  #isEcho(finding: Finding): boolean {
    const { channel, track, start, excess } = finding;
    this.#oddest[channel] ??= new Map();
    const byLength = this.#oddest[channel];
    for (const [length, recent] of byLength) {
      if (length * ECHO.shorter <= track.length && recent[firstEndingFrom(recent, start)]?.excess > ECHO.odder * excess)
        return true;
    }
    const own = byLength.get(track.length) ?? [];
    while (own.length > 0 && own[own.length - 1].excess <= excess) own.pop();
    own.push(finding);
    byLength.set(track.length, own);
    return false;
  }

  /** The first window of a run holds a faulty row, and so does the last. So the fault spans at least the rows between them. */
  #extendRun(finding: Finding, place: Place): void {
    const { track, start } = finding;
    const { firstEnd } = this.#runs.add(track, finding);
    if (firstEnd <= start) place.cover(track, { start: firstEnd, end: start });
  }
}

function firstEndingFrom(findings: readonly Finding[], row: number): number {
  return firstWhere(0, findings.length, (i) => findings[i].end >= row);
}

function areNear(earlier: Place["summary"], later: Place["summary"]): boolean {
  const rows = Math.min(earlier.score, later.score) >= 1 ? NEAR.rowsOfEvents : NEAR.rows;
  return later.start - earlier.end <= rows + NEAR.share * Math.min(rowsOf(earlier), rowsOf(later));
}
