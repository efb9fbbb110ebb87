import { figure, windowsOf } from "@mrpyca/workflow";
import type { Command } from "commander";
import { type Motif, type MotifsResult, motifs } from "mrpyca";
import { addMiningFlags, type MiningCommand, mine } from "../mining.js";
import { PRINTED_PLACE, printedTable } from "../print/places.js";

/** The terminal has room for the first rows of this many occurrences. */
const LISTED = 3;

const MOTIFS: MiningCommand<MotifsResult> = {
  nouns: ["motif", "motifs"],
  find: motifs,
  countOf: (result) => result.motifs.length,
  tableOf,
};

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
    .action((paths, flags) => mine(MOTIFS, paths, flags));
}

/** A line for each window of a pair. The first has what is true of both. */
function tableOf(result: MotifsResult): string {
  return printedTable(
    result.motifs.flatMap((motif, rank) => windowsOf(motif, rank).slice(0, 2)),
    [
      ["motif", ({ motif, role }) => (role === 0 ? String(motif) : undefined)],
      ["series", ({ series, role }) => (role === 0 && result.series > 1 ? series : undefined)],
      ...PRINTED_PLACE.texts,
    ],
    [
      ...PRINTED_PLACE.numbers,
      ["distance", ({ distance, role }) => (role === 0 ? figure(distance) : undefined)],
      ["other occurrences", ({ motif, role }) => (role === 0 ? listed(result.motifs[motif - 1]) : undefined)],
    ],
  );
}

function listed({ occurrences }: Motif): string | undefined {
  if (occurrences.length === 0) return undefined;
  const more = occurrences.length > LISTED ? ` and ${occurrences.length - LISTED} more` : "";
  return (
    occurrences
      .slice(0, LISTED)
      .map(({ start }) => start)
      .join(", ") + more
  );
}
