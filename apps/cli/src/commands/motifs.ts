import type { Motif } from "@mrpyca/mining";
import { findMotifs } from "@mrpyca/mining/node";
import { figure, type MotifWindow, tableOfMotifs } from "@mrpyca/workflow";
import type { Command } from "commander";
import { addMiningFlags } from "../mining/flags.js";
import type { Locators, Miner, Outputs } from "../mining/miner.js";
import { type Located, titleOf } from "../mining/places.js";
import { mine } from "../mining/run.js";
import { PRINTED_PLACE, printedTable } from "../result-table.js";

const MOTIFS: Miner<Motif> = {
  name: "motifs",
  one: "motif",
  roles: ["first window", "second", "other occurrences"],
  find: (series, options, { radius }) => findMotifs(series, { ...options, radius }),
  toOutputs,
};

type Member = Located & MotifWindow;

export function register(program: Command): void {
  const command = program
    .command("motifs")
    .summary("find what repeats")
    .description(
      "Find the pairs of stretches in a recording that are most alike, and where else each occurs. The answer is exact.",
    );
  addMiningFlags(command, "motifs")
    .addHelpText(
      "after",
      "\nExamples:\n  mrpyca motifs ecg.mrp --length 256 --plot beats.svg\n  mrpyca motifs pump.csv --length 5min --columns Pressure --min-spread 5%",
    )
    .action((path, flags) => mine(MOTIFS, path, flags));
}

function toOutputs(motifs: readonly Motif[], locate: Locators, length: number): Outputs {
  const lists = motifs.map(({ starts, distance, occurrences }, rank) => {
    const member = (window: Located, role: Member["role"], own: number): Member => ({
      ...window,
      ...window.place,
      motif: rank + 1,
      role,
      distance: own,
    });
    return [
      member(locate.own(starts[0]), 0, distance),
      member(locate.other(starts[1]), 1, distance),
      ...occurrences.map((each) => member(locate.own(each.start), 2, each.distance)),
    ];
  });
  const flat = lists.find(([first]) => isFlat(first, length))?.[0];
  return {
    json: lists.map(toJson),
    printed: printedTable(
      lists.flatMap((list) => list.slice(0, 2)),
      [["motif", ({ motif, role }) => (role === 0 ? String(motif) : undefined)], ...PRINTED_PLACE.texts],
      [
        ...PRINTED_PLACE.numbers,
        ["distance", ({ distance, role }) => (role === 0 ? figure(distance) : undefined)],
        ["other occurrences", ({ motif, role }) => (role === 0 ? listed(lists[motif - 1].slice(2)) : undefined)],
      ],
    ),
    table: tableOfMotifs(lists.flat()),
    drawn: lists.map((shapes) => ({ title: titleOf(shapes[0], shapes[0].distance), shapes })),
    warnings: flat ? [`Motif ${flat.motif} is a flat stretch. --min-spread 1% passes over those.`] : [],
  };
}

function toJson([first, second, ...others]: readonly Member[]): unknown {
  const pair = [first.place, second.place];
  return {
    ...(first.group !== undefined && { group: first.group }),
    starts: pair.map(({ start }) => start),
    ends: pair.map(({ end }) => end),
    startTimes: pair.map(({ startTime }) => startTime),
    endTimes: pair.map(({ endTime }) => endTime),
    distance: first.distance,
    occurrences: others.map(({ place, distance }) => ({ ...place, distance })),
  };
}

/** The terminal has room for the first rows of this many occurrences. */
const LISTED = 3;

function listed(occurrences: readonly Member[]): string | undefined {
  if (occurrences.length === 0) return undefined;
  const more = occurrences.length > LISTED ? ` and ${occurrences.length - LISTED} more` : "";
  return (
    occurrences
      .slice(0, LISTED)
      .map(({ place }) => place.start)
      .join(", ") + more
  );
}

function isFlat({ series, first }: Located, length: number): boolean {
  return series.channels.every((values) =>
    values.subarray(first, first + length).every((value) => value === values[first]),
  );
}
