// An archive's times as places on the horizontal axis, and as text.
import { formatTime } from "@mrpyca/io";
import { createSeries } from "@mrpyca/series";
import { groupedFigure, secondsPerTick } from "@mrpyca/workflow";
import type { Span } from "../charts/scene.js";
import { LEAST_DATED_SECONDS } from "../charts/timeline.js";
import { dateOf } from "../page/address.js";
import type { ArchiveFacts } from "../work/viewer.js";

export class Clock {
  /** Whether places are seconds since 1970. */
  readonly dated: boolean;
  readonly extent: Span;
  readonly #facts: ArchiveFacts;
  /** The time at place 0, and how many places one unit of time is. */
  readonly #zero: number;
  readonly #unit: number;

  constructor(facts: ArchiveFacts) {
    const { earliest, latest, epochUnit, utcOffset } = facts;
    const seconds = epochUnit ? secondsPerTick(facts) : 0;
    this.#facts = facts;
    this.dated = (latest - earliest) * seconds >= LEAST_DATED_SECONDS;
    this.#unit = this.dated ? seconds : 1;
    // Times that need 64 bits count from the start.
    const start = isWide(facts) ? earliest : 0;
    this.#zero = this.dated ? (-60 * utcOffset) / seconds : start;
    const [from, to] = this.placesOf([earliest, latest]);
    this.extent = [from, to > from ? to : from + Math.max(1, Math.abs(from) / 100)];
  }

  placeOf(time: number): number {
    return (time - this.#zero) * this.#unit;
  }

  placesOf([from, to]: Span): Span {
    return [this.placeOf(from), this.placeOf(to)];
  }

  /** At the archive's ends they are its own times, whatever the rounding on the way. */
  timesOf([from, to]: Span): Span {
    const timeOf = (place: number): number => place / this.#unit + this.#zero;
    return [
      from <= this.extent[0] ? this.#facts.earliest : timeOf(from),
      to >= this.extent[1] ? this.#facts.latest : timeOf(to),
    ];
  }

  /** As a command takes it. */
  spell(time: number): string {
    const { epochUnit, utcOffset } = this.#facts;
    const own = isWide(this.#facts) ? [BigInt(Math.round(time))] : [time];
    return formatTime(createSeries({ channels: [[0]], time: own, epochUnit }), 0, utcOffset);
  }

  /** Roughly, for a cursor. */
  describe(place: number): string {
    if (this.dated) return dateOf(place).replace("T", " ");
    return this.#facts.timeNames.length > 0 ? groupedFigure(place) : `row ${Math.round(place)}`;
  }
}

/** Whether its times need 64 bits, so that those of the page are rounded. */
function isWide({ epochUnit, earliest, latest }: ArchiveFacts): boolean {
  return epochUnit === "ns" || Math.max(-earliest, latest) > Number.MAX_SAFE_INTEGER;
}
