import type { Alignment } from "@mrpyca/mining";
import { CHOICES } from "@mrpyca/workflow";
import type { Parsers } from "../options/parse-options.js";
import * as parse from "../options/parsers.js";
import { DURING, RANGE, READING } from "../options/shared.js";
import type { QuestionSettings } from "../questions/settings.js";

export interface OverlaySettings extends Omit<QuestionSettings, "jobs" | "queue"> {
  every?: string;
  align?: Alignment;
  normalize?: boolean;
  clusters?: number | "auto";
  allowEmpty?: boolean;
  values?: boolean;
}

const clusterCount = parse.numberWhere(
  '"auto" or a whole number, 1 or more',
  (count) => Number.isInteger(count) && count >= 1,
);

export const OVERLAY: Parsers<OverlaySettings> = {
  ...READING,
  ...RANGE,
  ...DURING,
  every: parse.textOrNumber,
  align: parse.oneOf(CHOICES.align),
  normalize: parse.flag,
  clusters: (given, option) => (given === "auto" ? given : clusterCount(given, option)),
  group: parse.textOrNumber,
  zone: parse.text,
  allowEmpty: parse.flag,
  values: parse.flag,
  output: parse.outputPath,
  plot: parse.outputPath,
};
