// An archive's rough times as places on the horizontal axis, and as text.
import { formatTime } from "@mrpyca/io";
import { createSeries } from "@mrpyca/series";
import { SECONDS_PER_UNIT } from "@mrpyca/series/internal";
import { groupedFigure } from "@mrpyca/workflow";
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
    const { earliest, latest, epochUnit, perRough, utcOffset } = facts;
    const seconds = epochUnit ? SECONDS_PER_UNIT[epochUnit] * perRough : 0;
    this.#facts = facts;
    this.dated = (latest - earliest) * seconds >= LEAST_DATED_SECONDS;
    this.#unit = this.dated ? seconds : perRough;
    // Times that need 64 bits count from the start.
    const start = perRough > 1 ? earliest : 0;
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
    const { epochUnit, perRough, utcOffset } = this.#facts;
    const own = perRough > 1 ? [BigInt(Math.round(time * perRough))] : [time];
    return formatTime(createSeries({ channels: [[0]], time: own, epochUnit }), 0, utcOffset);
  }

  /** Roughly, for a cursor. */
  describe(place: number): string {
    if (this.dated) return dateOf(place).replace("T", " ");
    return this.#facts.timeNames.length > 0 ? groupedFigure(place) : `row ${Math.round(place)}`;
  }
}
