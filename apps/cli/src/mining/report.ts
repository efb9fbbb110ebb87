// An answer on the terminal, as JSON, and as a picture.
import { duration } from "@mrpyca/workflow";
import { zippedFor } from "@mrpyca/workflow/node";
import { writeOutput } from "../files.js";
import { print, printJson, say, warn } from "../terminal.js";
import type { Excerpt } from "./excerpt.js";
import type { MiningFlags } from "./flags.js";
import { describeRows, type Length } from "./length.js";
import type { Miner, Outputs } from "./miner.js";

export interface Answer extends Outputs {
  readonly miner: Pick<Miner<unknown>, "name" | "one" | "roles">;
  readonly own: Excerpt;
  readonly other: Excerpt | undefined;
  readonly length: Length;
  /** False if the search was stopped. */
  readonly final: boolean;
  readonly seconds: number;
}

export function printAsJson({ miner, own, length, final, json, seconds, warnings }: Answer): void {
  printJson({
    length: length.rows,
    lengthReason: length.reason ?? null,
    channels: own.series.names,
    final,
    [miner.name]: json,
    seconds,
    warnings,
  });
}

export function printAnswer(answer: Answer, { output }: MiningFlags): void {
  const { final, json, printed, seconds, warnings } = answer;
  warn(warnings);
  if (!final) print(json.length > 0 ? "Not final: the best so far." : "Not final: nothing found so far.");
  if (json.length > 0 && (output !== "-" || !final)) print(printed);
  say(
    final ? `${summaryOf(answer)}, in ${duration(seconds)}` : `stopped after ${duration(seconds)}; no file was written`,
  );
}

export async function plotAnswer(path: string, answer: Answer, { normalize }: MiningFlags): Promise<void> {
  const { plotMined } = await import("@mrpyca/workflow/figures");
  const { own, other, miner, length, drawn } = answer;
  const title = `${summaryOf(answer)} in ${own.name}${other ? `, against ${other.name}` : ""}`;
  const picture = plotMined({ ...own, title, roles: miner.roles, length: length.rows, normalize, results: drawn });
  await writeOutput(path, zippedFor(path, [picture]));
}

function summaryOf({ miner, json, own, length }: Answer): string {
  return `${json.length} ${json.length === 1 ? miner.one : miner.name} of ${describeRows(own, length.rows)}`;
}
