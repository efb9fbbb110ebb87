import type { TimedPeriod } from "@mrpyca/query";
import { parseCondition, zoneNamed } from "@mrpyca/query/internal";
import { tableOfPeriods } from "@mrpyca/workflow";
import { parseOptions, required } from "../options/parse-options.js";
import { tableFormatOf, writeResults } from "../outputs/result-table.js";
import { writeOutput } from "../outputs/write.js";
import type { Input } from "../types.js";
import { askAll, type Gathered } from "./ask-all.js";
import { QUESTION_CONFLICTS, WHEN, type WhenSettings } from "./settings.js";
import type { WhenOptions, WhenResult } from "./types.js";

export async function run(input: Input, options: WhenOptions): Promise<WhenResult> {
  const { settings: given, control } = parseOptions<WhenSettings>(options, WHEN, QUESTION_CONFLICTS);
  const settings = { ...given, where: required(given.where, "where", 'a condition such as "temp > 80"') };
  const { output, plot, zone, where, ends } = settings;
  // A mistake is told before any table is read.
  parseCondition({ option: "where", text: where });
  if (ends !== undefined) parseCondition({ option: "ends", text: ends });
  if (zone !== undefined) zoneNamed(zone);
  const gathered = await askAll<TimedPeriod>(input, { command: "when", settings }, control, resultOf);
  const { items: periods, locations } = gathered;
  const result = resultOf(gathered);
  if (output !== undefined)
    result.written = await writeResults(output, tableOfPeriods(periods), tableFormatOf("when", output), control);
  if (plot !== undefined) {
    const { pictureOfPeriods } = await import("./when-picture.js");
    await writeOutput(plot, [await pictureOfPeriods(locations, periods, settings, control)], control);
  }
  return result;
}

function resultOf({ items: periods, locations: _locations, ...rest }: Gathered<TimedPeriod>): WhenResult {
  return { periods, ...rest };
}
