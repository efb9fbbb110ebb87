// How often `regimes` and `overlay` are right: on labelled recordings, on steady signals, and against an exact search.
import { readLabelled } from "@mrpyca/io";
import { openFile } from "@mrpyca/io/node";
import { findRegimes } from "@mrpyca/mining";
import { createSeries, type Series } from "@mrpyca/series";
import {
  adjustedRandIndex,
  CHANGE_FILES,
  CLUSTER_SETS,
  covering,
  leastCosts,
  levelCost,
  plantRegimes,
  referencePath,
  SOUND_NAMES,
  type SoundName,
  segmentedFiles,
  soundSignal,
} from "@mrpyca-tooling/testkit";
import { type OverlayOptions, overlay, regimes } from "mrpyca";
import { has, load } from "../data.js";
import { FIRST_SEED, inParts } from "../held-out.js";
import { held, percent, publish, table } from "../report.js";

function meanIn(results: readonly { file: { isSetAside: boolean }; score: number }[], must?: number): string[] {
  return inParts(results, (part) => {
    const mean = part.reduce((sum, { score }) => sum + score, 0) / part.length;
    return `${must === undefined ? mean.toFixed(3) : held(mean.toFixed(3), mean >= must)} of ${part.length}`;
  });
}

async function covered(set: "tssb" | "tcpd", isCounted: boolean, must: number): Promise<string[]> {
  const results = [];
  for (const file of segmentedFiles(set)) {
    const found = await regimes(file.path, isCounted ? { count: file.changes[0].length + 1 } : {});
    results.push({
      file,
      score: covering(
        file,
        found.regimes.map(({ start }) => start),
      ),
    });
  }
  return meanIn(results, must);
}

async function clustered(align: OverlayOptions["align"]): Promise<string[]> {
  const results = [];
  for (const file of CLUSTER_SETS) {
    const parts = await Promise.all(file.files.map(async (name) => readLabelled(await openFile(referencePath(name)))));
    const labels = parts.flatMap((part) => part.labels);
    const { periods } = await overlay(
      parts.flatMap(({ series }) => series),
      { normalize: true, clusters: new Set(labels).size, align },
    );
    results.push({
      file,
      score: adjustedRandIndex(
        periods.map(({ cluster }) => cluster),
        labels,
      ),
    });
  }
  // The target is that of all seven.
  return [...meanIn(results).slice(0, 2), meanIn(results, align ? undefined : 0.155)[2]];
}

const STEADY_RUNS = [
  { rows: 1000, seeds: 20 },
  { rows: 3000, seeds: 20 },
  { rows: 10_000, seeds: 20 },
  { rows: 100_000, seeds: 4 },
];

/** The rows of each signal's longest cycle. With fewer than eight of them, its turns are changes for all that its rows show. */
const CYCLES: Partial<Record<SoundName, number>> = {
  cycle: 330,
  "slow cycle": 1440,
  weeks: 2016,
  shifts: 288,
  seasons: 8766,
  sawtooth: 320,
};

function steadySignals(): string[][] {
  return STEADY_RUNS.map(({ rows, seeds }) => {
    const all = SOUND_NAMES.map((name, kind) => {
      const signals = Array.from({ length: seeds }, (_, seed) =>
        soundSignal(name, rows, FIRST_SEED + 100 * kind + seed),
      );
      return {
        name,
        cut: signals.filter((values) => findRegimes(createSeries({ channels: [values] }))[0].regimes.length > 1).length,
      };
    });
    const shareOf = (part: typeof all): number => part.reduce((sum, { cut }) => sum + cut, 0) / seeds / part.length;
    const steady = all.filter(({ name }) => 8 * (CYCLES[name] ?? 0) <= rows);
    return [
      rows.toLocaleString("en-US"),
      `${held(percent(shareOf(steady)), shareOf(steady) <= 0.1)} of ${seeds * steady.length}`,
      `${percent(shareOf(all))} of ${seeds * all.length}`,
      all.flatMap(({ name, cut }) => (cut > 0 ? [`${name} ${cut}`] : [])).join(", "),
    ];
  });
}

const EXACT = { rows: 12_000, counts: [2, 3, 5, 10, 30, 100], minLength: 16 };
const EXACT_FILES = [
  "sensors/skab-pump.csv",
  "sensors/nab-machine-temperature.csv",
  "sensors/imu-fusion.csv",
  "sensors/nab-taxi.csv",
  "examples/ecg-208.csv",
];

/** The least possible cost as a percentage of ours, for each count. */
function fidelities(name: string, { channels: whole }: Pick<Series, "channels">): string[] {
  const channels = whole.map((values) => values.slice(0, EXACT.rows));
  const series = createSeries({ channels });
  const cost = levelCost(channels);
  const least = leastCosts(cost, series.rows, Math.max(...EXACT.counts), EXACT.minLength);
  const figures = EXACT.counts.map((count) => {
    const [found] = findRegimes(series, { kind: "level", count });
    const fidelity =
      (100 * least[count]) / found.regimes.reduce((sum, { start, end }) => sum + cost(start, end + 1), 0);
    return fidelity >= 99.5 ? fidelity.toFixed(2) : held(fidelity.toFixed(2), false);
  });
  return [`${name}, ${series.rows.toLocaleString("en-US")} x ${channels.length}`, ...figures];
}

async function againstExact(): Promise<string[][]> {
  const steps = [1, 2, 3].map(
    (seed) =>
      plantRegimes(EXACT.rows, 12, FIRST_SEED + seed, (_, random) => {
        const [mean, spread] = [random.normal(), 0.5 + random.uniform()];
        return () => mean + spread * random.normal();
      }).values,
  );
  const rows = [
    fidelities("Steps", { channels: steps }),
    ...(["noise", "walk", "cycle"] as const).map((name) =>
      fidelities(name[0].toUpperCase() + name.slice(1), { channels: [soundSignal(name, EXACT.rows, FIRST_SEED)] }),
    ),
  ];
  for (const file of has(...EXACT_FILES) ? EXACT_FILES : [])
    rows.push(fidelities(file.replace(/^.*\/|\.csv$/g, ""), (await load(file)).series));
  return rows;
}

export async function run(): Promise<void> {
  if (has(...CHANGE_FILES, ...CLUSTER_SETS.flatMap(({ files }) => files))) {
    const rows = [
      ["TSSB: covering", ...(await covered("tssb", false, 0.8)), "ClaSP 0.837", "0.80; 0.88"],
      ["The same with `--count`", ...(await covered("tssb", true, 0.88)), "ClaSP 0.925", "0.88; 0.94"],
      ["TCPD: covering", ...(await covered("tcpd", false, 0.64)), "No change 0.52", "0.64; 0.70"],
      [
        "UCR, `overlay --normalize --clusters N`: adjusted Rand index",
        ...(await clustered(undefined)),
        "k-Shape 0.155",
        "0.155; 0.22",
      ],
      ["The same with `--align start`", ...(await clustered("start")), "k-means 0.117", ""],
    ];
    publish(
      "regimes",
      table(["Labelled files", "Tuned on", "Set aside", "All", "Published, of all", "Must; aim"], rows),
    );
  }
  publish("regimes-steady", table(["Rows", "Cut, of the steady", "Of all 13", "Which"], steadySignals()));
  publish("regimes-exact", table(["Fidelity at a count of", ...EXACT.counts.map(String)], await againstExact()));
}
