// All that has been learned about one sensor: what is usual for each of its channels, in every view and at every length.
import { type Blocks, FIELD, FIELDS } from "./blocks.js";
import { ChannelSurvey } from "./channel-survey.js";
import { Drift } from "./drift.js";
import type { Capacity } from "./gauge.js";
import { NeighborGauge } from "./neighbor-gauge.js";
import { Relations } from "./relations.js";
import { type ChannelTraits, type Purpose, Track } from "./track.js";
import { VIEWS, widthsAt } from "./views.js";

/** Over the learned rows a figure drifts by about this many times its pace. */
const DRIFT_PACES = 5;
/** Whether a channel repeats is told by the tracks with this many windows. */
const TELLING_WINDOWS = 20;

export class ChannelBaseline {
  readonly survey: ChannelSurvey;
  readonly #capacity: Capacity;
  readonly #drifts = new Map<number, Drift>([FIELD.mean, FIELD.residual].map((field) => [field, new Drift()]));
  /** By level: the tracks of its own values, and those with the tracks of its relation to other channels. */
  readonly #tracks: { readonly own: Track[]; readonly all: Track[] }[] = [];
  isRelated = false;

  constructor(capacity: Capacity) {
    this.survey = new ChannelSurvey(capacity.rows);
    this.#capacity = capacity;
  }

  tracksAt(level: number): readonly Track[] {
    if (!this.#tracks[level]) {
      const all = VIEWS.flatMap((view) =>
        widthsAt(view, level, this.#capacity.shortest?.[view.name]).map(
          (width) => new Track(view, level, width, this.#capacity),
        ),
      );
      this.#tracks[level] = { own: all.filter(({ view }) => view.kind !== "relation"), all };
    }
    return this.#tracks[level][this.isRelated ? "all" : "own"];
  }

  get tracks(): Track[] {
    return this.#tracks.flatMap((_, level) => this.tracksAt(level));
  }

  surveyBlocks(blocks: Blocks): void {
    const { level, figures, fresh, count } = blocks;
    for (const { gauge } of this.tracksAt(level)) gauge.survey(blocks);
    if (level > 0) return;
    for (const [field, drift] of this.#drifts) drift.add(figures, fresh * FIELDS + field, count * FIELDS, FIELDS);
  }

  sample(blocks: Blocks): void {
    for (const { gauge } of this.tracksAt(blocks.level)) gauge.sample(blocks);
  }

  measure(blocks: Blocks, purpose: Purpose): void {
    for (const track of this.tracksAt(blocks.level)) track.measure(blocks, purpose);
  }

  settle(rows: number): void {
    this.survey.settle();
    for (const track of this.tracks) track.settle(this.survey.resolution, Math.min(rows, this.#capacity.rows));
  }

  fit(isNormal: boolean): void {
    const { tracks } = this;
    const drifts = new Map([...this.#drifts].map(([field, drift]) => [field, DRIFT_PACES * drift.pace()]));
    const unlikenesses = tracks.flatMap(({ view, gauge, windows }) =>
      view.measure === "outline" && gauge instanceof NeighborGauge && windows > TELLING_WINDOWS
        ? [gauge.unlikeness || 0]
        : [],
    );
    const traits: ChannelTraits = {
      resolution: this.survey.resolution,
      unlikeness: Math.min(1, ...unlikenesses),
      driftOf: (field) => drifts.get(field) ?? 0,
    };
    for (const track of tracks) track.fit(traits, isNormal);
  }
}

export class Baseline {
  readonly channels: readonly ChannelBaseline[];
  readonly relations: Relations;
  /** Whether its rows are known to be good. Otherwise they are those that are judged. */
  readonly isNormal: boolean;
  /** How many have been surveyed. */
  rows = 0;

  constructor(channels: number, capacity: Capacity, isNormal: boolean) {
    this.isNormal = isNormal;
    this.channels = Array.from({ length: channels }, () => new ChannelBaseline(capacity));
    this.relations = new Relations(channels, capacity.rows);
  }

  survey(channels: readonly Float64Array[]): void {
    for (const [c, { survey }] of this.channels.entries()) survey.add(channels[c], this.rows);
    this.relations.add(channels, this.rows);
    this.rows += channels[0].length;
  }

  /** Puts to use what has been surveyed and sampled. */
  settle(): void {
    this.relations.settle();
    for (const [c, channel] of this.channels.entries()) {
      channel.isRelated = this.relations.regressions.has(c);
      channel.settle(this.rows);
    }
  }

  /** Puts the peaks to use. */
  fit(): void {
    for (const channel of this.channels) channel.fit(this.isNormal);
  }

  get tracks(): Track[] {
    return this.channels.flatMap(({ tracks }) => tracks);
  }
}
