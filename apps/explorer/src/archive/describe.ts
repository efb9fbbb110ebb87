// What the page says of an archive, and its list of columns.
import { groupedFigure, size } from "@mrpyca/workflow";
import type { Clock } from "../charts/clock.js";
import { showColumns } from "../page/column-list.js";
import { listed, showFacts } from "../page/facts.js";
import type { ArchiveFacts } from "../work/viewer.js";

export function showArchiveFacts(facts: ArchiveFacts, clock: Clock): void {
  const { name, rows, bytes, channels, timeNames, by, groups, earliest, latest } = facts;
  const isTimed = timeNames.length > 0;
  showFacts("This archive", {
    name,
    rows: groupedFigure(rows),
    size: `${size(bytes)}, ${channels.every(({ maxError }) => maxError === 0) ? "lossless" : "within bounds"}`,
    time: isTimed ? listed(timeNames) : "the row number",
    from: isTimed ? clock.spell(clock.placeOf(earliest)) : undefined,
    to: isTimed ? clock.spell(clock.placeOf(latest)) : undefined,
    groups: by.length > 0 ? `${groupedFigure(groups.length)} by ${by.join(" and ")}` : undefined,
  });
}

/** The channels, and then the states. */
export function drawable({ channels, states }: ArchiveFacts): string[] {
  return [...channels.map(({ name }) => name), ...states];
}

/** What each is was settled when the archive was packed. */
export function offerArchiveColumns(
  facts: ArchiveFacts,
  ticked: readonly string[],
  choose: (names: string[]) => void,
): void {
  const kindOf = (c: number): string => {
    if (c >= facts.channels.length) return "state";
    const { hold, log, period } = facts.channels[c].kind;
    return [hold && "held", log && "log scale", period !== undefined && "angle"].filter(Boolean).join(", ");
  };
  showColumns(
    drawable(facts).map((name, c) => ({ name, isTicked: ticked.includes(name), kind: kindOf(c) })),
    choose,
  );
}
