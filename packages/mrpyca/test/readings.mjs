import { seededRandom } from "@mrpyca-tooling/testkit";

export const START = Date.UTC(2024, 2, 1);

/** A reading a minute from a pump with a cycle of an hour. */
export function readings(count, { seed = 1, spikeAt = -1 } = {}) {
  const random = seededRandom(seed);
  const rounded = (value) => Math.round(100 * value) / 100;
  return Array.from({ length: count }, (_, i) => ({
    time: new Date(START + 60_000 * i).toISOString().replace(".000", ""),
    temp: rounded(20 + Math.sin((2 * Math.PI * i) / 60) + random.uniform() / 5 + (i === spikeAt ? 9 : 0)),
    flow: rounded(5 + Math.cos((2 * Math.PI * i) / 60) + random.uniform() / 5),
  }));
}

export function csvOfRows(rows) {
  return `${[Object.keys(rows[0]), ...rows.map(Object.values)].join("\n")}\n`;
}

export const textOf = (bytes) => new TextDecoder().decode(bytes);
