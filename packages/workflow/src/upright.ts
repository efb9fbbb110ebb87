// Where a channel's values stand on a chart's upright axis.
import { createSeries, type Series } from "@mrpyca/series";
import { inputOf, shortWay, withinOneTurn } from "@mrpyca/series/internal";

export interface Upright {
  /** Whether each value is its own place. */
  readonly isPlain: boolean;
  placeOf(value: number): number;
  valueAt(place: number): number;
  /** For an angle, the least and the greatest place. */
  readonly turn?: readonly [low: number, high: number];
}

/** Logarithms for a log channel. Angles are cut opposite their mean, so that a wind from the north is one line. */
export function uprightOf({ channels, kinds }: Series, channel: number): Upright {
  const { log, period } = kinds[channel];
  if (log) return { isPlain: false, placeOf: Math.log10, valueAt: (place) => 10 ** place };
  if (period === undefined) return { isPlain: true, placeOf: (value) => value, valueAt: (place) => place };
  const values = channels[channel];
  const middle = meanAngle(values, period);
  const isSigned = values.some((value) => value < 0);
  return {
    isPlain: false,
    placeOf: (value) => middle + shortWay(value - middle, period),
    valueAt: (place) => withinOneTurn(place, period, isSigned),
    turn: [middle - period / 2, middle + period / 2],
  };
}

function meanAngle(values: Float64Array, period: number): number {
  const radians = (2 * Math.PI) / period;
  let across = 0;
  let up = 0;
  for (const value of values) {
    across += Math.cos(value * radians) || 0;
    up += Math.sin(value * radians) || 0;
  }
  return Math.atan2(up, across) / radians;
}

/** The states of a series of one group, each as a held channel of the numbers of its words. */
export function statesAsChannels(series: Series): Series[] {
  const others = series.states.filter(({ name }) => !series.names.includes(name));
  return others.map((labels) => {
    const names = [labels.name];
    const channel = {
      channels: [new Float64Array(labels.codes)],
      names,
      units: [""],
      hold: names,
      log: [],
      angles: [],
    };
    return createSeries({ ...inputOf(series), ...channel, states: [labels] });
  });
}

/** The words of a channel that stands for a state. */
export function wordsOf({ names, states }: Series, channel: number): readonly string[] | undefined {
  return states.find(({ name }) => name === names[channel])?.words;
}
