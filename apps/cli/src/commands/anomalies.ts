import type { Anomaly } from "@mrpyca/mining";
import { findAnomalies } from "@mrpyca/mining/node";
import { figure, tableOfAnomalies } from "@mrpyca/workflow";
import type { Command } from "commander";
import { addMiningFlags } from "../mining/flags.js";
import type { Locators, Miner, Outputs } from "../mining/miner.js";
import { titleOf } from "../mining/places.js";
import { mine } from "../mining/run.js";
import { PRINTED_PLACE, printedTable } from "../result-table.js";

const ANOMALIES: Miner<Anomaly> = {
  name: "anomalies",
  one: "anomaly",
  roles: ["anomaly", "its nearest neighbour"],
  find: (series, options) => findAnomalies(series, options),
  toOutputs,
};

export function register(program: Command): void {
  const command = program
    .command("anomalies")
    .summary("find what happens only once")
    .description("Find the stretches of a recording that are least like any other. The answer is exact.");
  addMiningFlags(command, "anomalies")
    .addHelpText(
      "after",
      "\nExamples:\n  mrpyca anomalies ecg.mrp --length 256 --plot odd.svg\n  mrpyca anomalies today.csv --against good.csv --length 5min",
    )
    .action((path, flags) => mine(ANOMALIES, path, flags));
}

function toOutputs(anomalies: readonly Anomaly[], locate: Locators): Outputs {
  const located = anomalies.map(({ start, neighbor, distance }) => ({
    own: locate.own(start),
    other: locate.other(neighbor),
    distance,
  }));
  const reported = located.map(({ own, other, distance }) => ({
    ...(own.group !== undefined && { group: own.group }),
    ...own.place,
    distance,
    neighbor: other.place.start,
    neighborTime: other.place.startTime,
  }));
  return {
    json: reported,
    printed: printedTable(reported, PRINTED_PLACE.texts, [
      ...PRINTED_PLACE.numbers,
      ["distance", ({ distance }) => figure(distance)],
      ["neighbour", ({ neighbor }) => String(neighbor)],
    ]),
    table: tableOfAnomalies(reported),
    drawn: located.map(({ own, other, distance }) => ({
      title: titleOf(own, distance),
      shapes: [
        { ...own, role: 0 },
        { ...other, role: 1 },
      ],
    })),
    warnings: [],
  };
}
