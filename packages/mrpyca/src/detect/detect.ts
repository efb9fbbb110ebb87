// Each recording is judged on its own, as each group is, and their events are ranked together.
import type { DetectedEvent } from "@mrpyca/mining";
import { InputError, OptionError } from "@mrpyca/series";
import { optionError, showOption } from "@mrpyca/series/internal";
import { type FoundEvent, tableOfEvents } from "@mrpyca/workflow";
import type { Control } from "../control.js";
import { locate, locateOne } from "../inputs/locate.js";
import type { Location } from "../inputs/location.js";
import { readExcerpt } from "../mining/excerpts.js";
import { parseOptions } from "../options/parse-options.js";
import { checkPlotName } from "../outputs/output-names.js";
import { tableFormatOf, writeResults } from "../outputs/result-table.js";
import { checkOutputs, writeOutput } from "../outputs/write.js";
import { readDuring } from "../periods/during.js";
import { loadMining } from "../platform.js";
import { noRows } from "../recording/range.js";
import type { Excerpt } from "../recording/recording.js";
import type { Input } from "../types.js";
import { Findings } from "./findings.js";
import { DETECT, DETECT_CONFLICTS, type DetectSettings } from "./settings.js";
import { cautionsOf, readSubject, type Subject } from "./subject.js";
import type { DetectOptions, DetectResult } from "./types.js";

export async function run(input: Input, options: DetectOptions): Promise<DetectResult> {
  const { settings, control } = parseOptions(options, DETECT, DETECT_CONFLICTS);
  const { output, plot, follow } = settings;
  checkPlotName(plot);
  tableFormatOf("detect", output);
  if (settings.onEvent && !follow) throw optionError("onEvent", `needs ${showOption("follow")}.`);
  const { locations, isMany } = await locate(input, control, { prefersArchives: true });
  checkOutputs(locations, [output, plot]);
  const normal = await readNormal(locations, settings, control);
  if (follow) return (await import("./follow.js")).follow(locations, normal, settings, control);

  const periods = await readDuring(settings.during, locations, [output, plot], control);
  const findings = new Findings(settings, control, settings.k);
  const gallery = plot === undefined ? undefined : new (await import("./picture.js")).Gallery(settings.k);
  for (const location of locations) {
    try {
      const subject = await readSubject(location, settings, control, { normal, periods });
      const events = await judge(subject, settings, control, findings);
      gallery?.add(subject, events);
    } catch (error) {
      if (!isPassedOver(error, isMany, settings)) throw error;
      findings.warnings.push(error.message);
    }
  }
  if (findings.series === 0 && settings.allowEmpty === false) throw noRows("The input", settings);

  const result = findings.resultOf(true);
  if (output !== undefined) {
    result.written = await writeResults(output, tableOfEvents(result.events), tableFormatOf("detect", output), control);
  }
  if (plot !== undefined && gallery && result.series > 0) await writeOutput(plot, [gallery.draw(result)], control);
  return result;
}

/** Whether a recording that lacks the rows which were asked for is only warned of. A lone one must have its normal rows. */
function isPassedOver(error: unknown, isMany: boolean, { allowEmpty }: DetectSettings): error is InputError {
  if (!(error instanceof InputError && error.code === "NO_ROWS")) return false;
  return isMany || (allowEmpty !== false && error.option === undefined);
}

async function readNormal(
  locations: readonly Location[],
  settings: DetectSettings,
  control: Control,
): Promise<Excerpt | undefined> {
  const { normal, output, plot, during } = settings;
  if (normal === undefined) return undefined;
  if (normal === "-" && (during === "-" || locations.some(({ path }) => path === "-"))) {
    throw new OptionError(`Standard input cannot be both ${showOption("normal")} and another input.`, {
      option: "normal",
    });
  }
  const location = await locateOne(normal, "normal", control);
  checkOutputs([location], [output, plot]);
  const excerpt = await readExcerpt(location, {}, settings, control);
  if (!excerpt) throw noRows(location.name, {});
  return excerpt;
}

/** Adds its events to the findings, and gives them as rows of its excerpt. */
async function judge(
  subject: Subject,
  { k, threshold }: DetectSettings,
  control: Control,
  findings: Findings,
): Promise<DetectedEvent[]> {
  const { own, normal } = subject;
  const { detectEvents } = await loadMining();
  findings.warnings.push(...cautionsOf(subject));
  const partial = findings.resultOf(false);
  const events = await detectEvents(own.series, {
    normal: normal?.series,
    k,
    threshold,
    signal: control.signal,
    onProgress: ({ share }) => control.report({ stage: "detecting", file: own.name, share, partial }),
  });
  findings.add(events.map((event) => placed(event, subject)));
  findings.series++;
  findings.rows += own.series.rows;
  return events;
}

function placed({ group, start, end, ...found }: DetectedEvent, { own, placeOf }: Subject): FoundEvent {
  return { series: own.name, group, ...placeOf(start, end), ...found };
}
