// What a run over many files says at its end.
import { counted, duration, keptShare, percentage, shrinking } from "@mrpyca/workflow";
import { type FileSizes, type FolderResult, InputError } from "mrpyca";
import { printJson, say } from "../terminal.js";

export function isFolderResult(result: object): result is FolderResult {
  return "files" in result;
}

/** Ends in an error if a file failed. Each has been reported already. */
export function concludeFolder(result: FolderResult, isJson: boolean | undefined): void {
  const { output, done, skipped, failed, totals, files, seconds } = result;
  const counts = `${counted(done, "file")} done, ${skipped} skipped as up to date`;
  if (isJson) printJson(result);
  else say(`${output}: ${counts}, in ${duration(seconds)}${describeTotals(totals)}`);
  if (failed === 0) return;
  throw new InputError(
    `${counted(failed, "file")} of ${files.length} failed. Running again retries only what is not done.`,
  );
}

function describeTotals({ rows, kept, inputBytes, outputBytes, maxShare }: FileSizes): string {
  const facts: string[] = [];
  if (rows !== undefined) facts.push(kept === undefined ? counted(rows, "row") : `kept ${keptShare(kept, rows)}`);
  if (typeof inputBytes === "number" && typeof outputBytes === "number") facts.push(shrinking(inputBytes, outputBytes));
  if (maxShare !== undefined) facts.push(`the largest error is ${percentage(maxShare, 1)} of its channel's range`);
  return facts.length > 0 ? `\n  ${facts.join("; ")}` : "";
}
