// How often `detect` is right: on labelled recordings, on sound signals, and on faults that are planted.
import { detectEvents } from "@mrpyca/mining";
import { createSeries } from "@mrpyca/series";
import {
  FAULT_NAMES,
  isAtFault,
  LABEL_FILES,
  type Labelled,
  type LabelledSet,
  labelledFiles,
  nabScore,
  plantFault,
  rowScores,
  SOUND_NAMES,
  soundPlant,
  soundSignal,
} from "@mrpyca-tooling/testkit";
import { anomalies, detect } from "mrpyca";
import { has } from "../data.js";
import { FIRST_SEED, inParts } from "../held-out.js";
import { held, percent, publish, table } from "../report.js";

async function onEach<Result>(
  set: LabelledSet,
  task: (file: Labelled) => Promise<Result>,
): Promise<(Result & { file: Labelled })[]> {
  const results: (Result & { file: Labelled })[] = [];
  for (const file of labelledFiles(set)) results.push({ ...(await task(file)), file });
  return results;
}

async function topEvent(set: LabelledSet, margin: number, label: string, targets: string): Promise<string[]> {
  const all = await onEach(set, async (file) => {
    const [[event], [anomaly]] = [
      (await detect(file.path, { k: 1 })).events,
      (await anomalies(file.path, { k: 1 })).anomalies,
    ];
    return {
      isRight: isAtFault(event, file, margin),
      wasRight: anomaly !== undefined && isAtFault(anomaly, file, margin),
    };
  });
  const results = all.filter(({ file }) => file.faults.length > 0);
  const figures = inParts(results, (part) => {
    const share = part.filter(({ isRight }) => isRight).length / part.length;
    return `${held(percent(share), share >= 0.8)} of ${part.length}`;
  });
  return [label, ...figures, percent(results.filter(({ wasRight }) => wasRight).length / results.length), targets];
}

async function pumpRig(follow: boolean): Promise<string[]> {
  const results = await onEach("skab", (file) =>
    detect(file.path, { normalRows: [0, file.normalRows as number], follow }),
  );
  const figures = inParts(results, (part) => {
    const { f1, falseAlarms } = rowScores(part);
    return held(`${f1.toFixed(2)}, ${percent(falseAlarms)}`, f1 >= 0.77 && falseAlarms <= 0.28);
  });
  return follow
    ? ["The same with `--follow`", ...figures, "", "Within 0.03"]
    : ["SKAB: F1, and false alarms", ...figures, "", "0.77, 28%; 0.82, 13%"];
}

async function followedNab(): Promise<string[]> {
  const results = await onEach("nab", async ({ path }) => {
    const alarms: number[] = [];
    await detect(path, { follow: true, onEvent: ({ status, row }) => status === "begin" && alarms.push(row) });
    return { alarms };
  });
  return ["NAB's own score, with `--follow`", ...inParts(results, (part) => nabScore(part).toFixed(1)), "", ""];
}

const SOUND_RUNS = [
  { rows: 10_000, seeds: 40 },
  { rows: 100_000, seeds: 8 },
  { rows: 1_000_000, seeds: 1 },
];

function soundSignals(): string[][] {
  return SOUND_RUNS.map(({ rows, seeds }) => {
    const alarmed = SOUND_NAMES.flatMap((name, kind) =>
      Array.from({ length: seeds }, (_, seed) => soundSignal(name, rows, FIRST_SEED + 100 * kind + seed))
        .filter((values) => detectEvents(createSeries({ channels: [values] })).length > 0)
        .map(() => name),
    );
    const count = seeds * SOUND_NAMES.length;
    const which = alarmed.length > 0 ? ` (${[...new Set(alarmed)].join(", ")})` : "";
    const figure = `${held(percent(alarmed.length / count), alarmed.length <= 0.1 * count)} of ${count}${which}`;
    return [`Sound signals of ${rows.toLocaleString("en-US")} rows with any event`, figure, "10%; 1%"];
  });
}

const PLANTED = { runs: 240, rows: 8000, lengths: [60, 150, 400] };
/** So many of the plant's channels follow each other. */
const RELATED = 3;

function plantedFaults(): string[][] {
  const outcomes = Array.from({ length: PLANTED.runs }, (_, run) => {
    const channels = soundPlant(PLANTED.rows, FIRST_SEED + run);
    const [kind, round] = [FAULT_NAMES[run % FAULT_NAMES.length], Math.floor(run / FAULT_NAMES.length)];
    const name = Object.keys(channels)[round % (kind === "relation" ? RELATED : 8)];
    const start = 200 + ((run * 977) % (PLANTED.rows - 1000));
    const end = plantFault(
      channels[name],
      kind,
      start,
      PLANTED.lengths[Math.floor(round / RELATED) % PLANTED.lengths.length],
    );
    const [top] = detectEvents(createSeries({ channels }), { k: 1 });
    const isThere = top.start <= end && top.end >= start;
    return {
      isBlamed: isThere && top.channels[0].name === name,
      isEvent: isThere && top.score >= 1,
      isNamed: isThere && top.kind === kind,
    };
  });
  const shareOf = (outcome: keyof (typeof outcomes)[0]): number =>
    outcomes.filter((own) => own[outcome]).length / outcomes.length;
  const blamed = shareOf("isBlamed");
  return [
    [
      "Planted faults whose channel has the top event's largest share",
      `${held(percent(blamed), blamed >= 0.9)} of ${PLANTED.runs}`,
      "90%; 99%",
    ],
    ["Those that score 1 or more", percent(shareOf("isEvent")), ""],
    ["Those whose kind is the planted one", percent(shareOf("isNamed")), ""],
  ];
}

export async function run(): Promise<void> {
  if (has(...LABEL_FILES)) {
    const rows = [
      await topEvent("ucr-anomaly", 100, "UCR: the top event is right", "80%; 92%"),
      await topEvent("nab", 0, "NAB: the top event is in a window", "80%; 90%"),
      await pumpRig(false),
      await pumpRig(true),
      await followedNab(),
    ];
    publish("events", table(["Labelled files", "Tuned on", "Set aside", "All", "`anomalies`", "Must; aim"], rows));
  }
  publish(
    "events-generated",
    table(["Generated signals", "Share", "Must; aim"], [...soundSignals(), ...plantedFaults()]),
  );
}
