// Holds a sensor's rows against a baseline, chunk by chunk.
import type { Baseline } from "./baseline.js";
import { FlagWatch } from "./flag-watch.js";
import { Runs } from "./runs.js";
import { type Chunk, Scan } from "./scan.js";
import type { Depth, Finding, Judging } from "./track.js";

/** Where the baseline comes from: all of these rows, rows that are known to be good, or these rows so far. */
export type Reference = "own" | "normal" | "past";

/** A flag keeps so little of its evidence that it raises no event. */
const FLAG_TRUST = 0.02;
/** A channel may drift on from its normal rows for this many times their length. Beyond that it is no longer normal. */
const LONGEST_DRIFT = 8;
/**
 * A recording often begins while the machine or the sensor settles. With no rows that are known to be good, a window counts
 * for less if it begins within this share of the rows, and within this many of its own lengths.
 */
const SETTLING = { share: 0.03, lengths: 32, trust: 0.3 };

/** In scales of a tail: for each factor of e in the channels, and for a limit that is learned as the rows come. */
const ALLOWANCE = { perChannels: 0.5, ofPast: 0.7 };

export class Judge {
  readonly #baseline: Baseline;
  readonly #reference: Reference;
  readonly #scan: Scan;
  readonly #flags: readonly FlagWatch[];
  readonly #judgings: readonly Judging[];
  #findings: Finding[] = [];

  constructor(baseline: Baseline, reference: Reference, depth: Depth = "limit") {
    this.#baseline = baseline;
    this.#reference = reference;
    this.#scan = new Scan(baseline);
    this.#flags = baseline.channels.map(({ survey }) => new FlagWatch(survey.firstValues));
    this.#judgings = baseline.channels.map((_, channel) => this.#judgingOf(channel, depth));
  }

  /** How many have been judged. */
  get rows(): number {
    return this.#scan.rows;
  }

  /** Gives the findings that end in the chunk, in that order. Against the past, it also learns from the chunk. */
  add(chunk: Chunk): Finding[] {
    const learns = this.#reference === "past";
    const isOwn = this.#reference !== "normal";
    for (const [c, flag] of this.#flags.entries()) flag.add(chunk.channels[c], this.rows);
    if (learns) this.#baseline.survey(chunk.channels);
    this.#scan.add(chunk, (c, blocks) => {
      const channel = this.#baseline.channels[c];
      channel.measure(blocks, { learnsPeaks: learns, isOwn, judging: this.#judgings[c] });
      if (!learns) return;
      channel.surveyBlocks(blocks);
      channel.sample(blocks);
    });
    const findings = this.#findings.sort(
      (a, b) => a.end - b.end || a.track.length - b.track.length || a.channel - b.channel,
    );
    this.#findings = [];
    return findings;
  }

  #judgingOf(channel: number, depth: Depth): Judging {
    const { channels, rows: learned } = this.#baseline;
    const isNormal = this.#reference === "normal";
    const allowance =
      ALLOWANCE.perChannels * Math.log(channels.length) + (this.#reference === "past" ? ALLOWANCE.ofPast : 0);
    const settlingRows = this.#reference === "own" ? SETTLING.share * learned : 0;
    return {
      channel,
      depth,
      runs: isNormal ? new Runs() : undefined,
      allowanceAt: (row) => allowance + (isNormal ? Math.log(Math.max(1, row / learned)) : 0),
      driftAt: (row) => (isNormal ? Math.min(LONGEST_DRIFT, 1 + row / learned) : 1),
      trustIn: (start, end) => {
        if (end < this.#flags[channel].until) return FLAG_TRUST;
        return start < Math.min(settlingRows, SETTLING.lengths * (end - start + 1)) ? SETTLING.trust : 1;
      },
      report: (finding) => {
        this.#findings.push(finding);
      },
    };
  }
}
