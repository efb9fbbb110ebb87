import { figure } from "@mrpyca/workflow";
import type { Command } from "commander";
import { type AnomaliesResult, anomalies } from "mrpyca";
import { addMiningFlags, type MiningCommand, mine } from "../mining.js";
import { PRINTED_PLACE, printedTable } from "../print/places.js";

const ANOMALIES: MiningCommand<AnomaliesResult> = {
  nouns: ["anomaly", "anomalies"],
  find: anomalies,
  countOf: (result) => result.anomalies.length,
  tableOf: (result) =>
    printedTable(
      result.anomalies,
      [["series", ({ series }) => (result.series > 1 ? series : undefined)], ...PRINTED_PLACE.texts],
      [
        ...PRINTED_PLACE.numbers,
        ["distance", ({ distance }) => figure(distance)],
        ["neighbour", ({ neighbor }) => String(neighbor)],
      ],
    ),
};

export function register(program: Command): void {
  const command = program
    .command("anomalies")
    .summary("find the most unusual windows of one length")
    .description(
      "Find the stretches of a recording that are least like any other, at one length. The answer is exact. To find what is wrong, reach for detect: it needs no length, sees level, noise and single channels too, and says when nothing is.",
    );
  addMiningFlags(command, "anomalies")
    .addHelpText(
      "after",
      "\nExamples:\n  mrpyca anomalies ecg.mrp --length 256 --plot odd.svg\n  mrpyca anomalies today.csv --against good.csv --length 5min",
    )
    .action((paths, flags) => mine(ANOMALIES, paths, flags));
}
