// Seeded recordings with all that makes mining hard: ties, gaps, breaks, constant stretches, noise, offsets and loud bursts.
import { generate, SHAPE_NAMES, seededRandom } from "@mrpyca-tooling/testkit";

function channelOf(random, rows) {
  const pick = (list) => list[random.below(list.length)];
  const seed = 1 + random.below(1e6);
  const period = 3 + random.below(40);
  const [shape] = generate(pick(SHAPE_NAMES.filter((name) => name !== "ramps" && name !== "chirp")), rows, 1, seed);
  const [walk] = generate("walk", rows, 1, seed);
  return pick([
    () => shape,
    () => walk,
    () => walk.map(Math.round),
    () => walk.map(() => random.below(2)),
    () => walk.map((_, row) => Math.round(4 * walk[row % period])),
    () => walk.map((_, row) => walk[row % period] + 0.05 * random.normal()),
  ])();
}

function recordingOf(random, rows, channelCount) {
  const chance = (share) => random.uniform() < share;
  const channels = Array.from({ length: channelCount }, () => channelOf(random, rows));
  const stretch = (longest) => {
    const first = random.below(rows);
    return [first, Math.min(rows, first + 1 + random.below(longest))];
  };
  for (let copies = random.below(4); copies > 0; copies--) {
    const [to, from] = [random.below(rows), stretch(90)];
    for (const values of channels) values.copyWithin(to, ...from);
  }
  return {
    channels: channels.map((values) => {
      if (chance(0.3)) values.fill(random.below(3), ...stretch(120));
      const burst = values.subarray(...(chance(0.2) ? stretch(30) : [0, 0]));
      burst.set(burst.map(() => 1e6 * random.normal()));
      for (let sentinels = chance(0.15) ? 3 : 0; sentinels > 0; sentinels--) values[random.below(rows)] = 1e9;
      if (chance(0.3)) values.fill(Number.NaN, ...stretch(4));
      const offset = chance(0.2) ? 2 ** 30 : 0;
      return values.map((value) => value + offset);
    }),
    breaks: chance(0.3) ? [1 + random.below(rows - 1)] : [],
  };
}

export function caseOf(seed) {
  const random = seededRandom(seed);
  const chance = (share) => random.uniform() < share;
  const length = chance(0.25) ? 2 + random.below(18) : 20 + random.below(30);
  const channels = chance(0.7) ? 1 : 2 + random.below(2);
  const recording = recordingOf(random, length + random.below(260), channels);
  const against = chance(0.25) ? recordingOf(random, length + random.below(200), channels) : undefined;
  const rules = {
    length,
    normalize: chance(0.7),
    exclusion: !against && chance(0.4) ? random.below(2 * length) : undefined,
    minSpread: chance(0.2) ? 0.1 + random.uniform() : undefined,
  };
  const ranking = { k: 1 + random.below(6), spacing: chance(0.5) ? random.below(length) : undefined };
  return { recording, against, rules, ranking };
}
