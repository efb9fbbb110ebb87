// What `simplify` says of its result.
import {
  counted,
  duration,
  figure,
  keptShare,
  labelOf,
  percentage,
  showCount,
  shrinking,
  wordShown,
} from "@mrpyca/workflow";
import type { AppraisedChannel, SimplifyOptions, SimplifyResult, StreamResult } from "mrpyca";
import { table } from "../terminal.js";

const LISTED_CHANNELS = 12;

export function summaryOf(result: SimplifyResult, { output, plot }: SimplifyOptions): string {
  const { file, rows, indices, segments, method, description, inputBytes, outputBytes, seconds } = result;
  const kernel = result.kernel === "simd" ? "SIMD" : "scalar";
  const written = [output, plot].filter((path) => path !== undefined && path !== "-");
  const wrote = written.length > 0 ? `; wrote ${written.join(" and ")}` : "";
  const sizes = inputBytes === null || outputBytes === null ? "" : `; ${shrinking(inputBytes, outputBytes)}`;
  return [
    `${file}: kept ${keptShare(indices.length, rows)}, ${counted(segments, "segment")}${sizes}`,
    ...Object.entries(description).map(([heading, text]) => `  ${heading}: ${text.replaceAll("\n", " ")}`),
    ...tableOfErrors(result),
    ...mostForcing(result),
    `${method} took ${duration(seconds)} on the ${kernel} kernel${wrote}`,
  ].join("\n");
}

/** A line for each channel of each group. Where they do not all fit, those with the largest errors. */
function tableOfErrors({ channels, groups, states = [] }: SimplifyResult): string[] {
  const isState = ({ name }: AppraisedChannel): boolean => states.some((state) => state.name === name);
  const lines = (groups ?? [{ name: "", channels }]).flatMap((group) =>
    group.channels.filter((channel) => !isState(channel)).map((channel) => ({ group: group.name, channel })),
  );
  if (lines.length === 0) return [];
  const more = lines.length - LISTED_CHANNELS;
  if (more > 0) lines.sort((a, b) => b.channel.maxShare - a.channel.maxShare);
  const rows = lines
    .slice(0, LISTED_CHANNELS)
    .map(({ group, channel }) => [...(groups ? [wordShown(group)] : []), ...cellsOf(channel)]);
  const heading = [...(groups ? ["group"] : []), "channel", "max error", "of range", "rms error", "of range"];
  const rest = more > 0 ? [`  and ${counted(more, "more channel")} with less error; see --json`] : [];
  return [table([heading, ...rows], groups ? 2 : 1, "  "), ...rest];
}

function cellsOf({ name, unit, log, maxError, maxShare, rmsError, rmsShare }: AppraisedChannel): string[] {
  const label = labelOf(name, unit);
  if (log) return [label, `${percentage(maxShare, 1)} of value`, "-", `${percentage(rmsShare, 1)} of value`, "-"];
  return [label, figure(maxError), percentage(maxShare, 1), figure(rmsError), percentage(rmsShare, 1)];
}

/** Under a tolerance, and only where there is a choice. */
function mostForcing({ channels, states = [], indices }: SimplifyResult): string[] {
  if (channels[0].forcedRows === undefined) return [];
  const counts = new Map(channels.map(({ name, forcedRows = 0 }) => [name, forcedRows]));
  for (const { name, changes } of states) counts.set(name, changes);
  const [[name, forced]] = [...counts].sort((a, b) => b[1] - a[1]);
  if (counts.size < 2 || forced === 0) return [];
  return [
    `  ${name.replaceAll("\n", " ")} forced the most rows: ${showCount(forced)} of the ${showCount(indices.length)}`,
  ];
}

export function summaryOfStream({ file, rows, kept, by, states }: StreamResult): string {
  const quoted = (names: readonly string[]): string[] => names.map((name) => JSON.stringify(name));
  return [
    `${file}: kept ${showCount(kept)} of ${counted(rows, "row")}, each channel within its --max-error`,
    ...(by.length > 0 ? [`  groups: by ${quoted(by).join(" and ")}`] : []),
    ...(states.length > 0 ? [`  states: ${quoted(states).join(", ")}`] : []),
  ].join("\n");
}
