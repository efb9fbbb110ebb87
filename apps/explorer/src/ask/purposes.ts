// The questions that the page offers, and what each makes of the view.
import { wordShown } from "@mrpyca/workflow";
import type { Span } from "../charts/scene.js";
import type { Showing } from "../stage/content.js";
import type { Entry } from "../work/entries.js";
import type { CommandName, Question } from "../work/findings.js";

export type Purpose = Exclude<CommandName, "overlay">;
/** The range in view, all rows of the sensor in view, or every archive and group. */
export type Scope = "view" | "sensor" | "all";

/** `label` is shown while it is answered, `file` is the name of its export, and `scope` is that which it starts with. */
export const PURPOSES: Readonly<Record<CommandName, { label: string; file: string; scope: Scope }>> = {
  when: { label: "Finding periods", file: "periods.csv", scope: "sensor" },
  search: { label: "Searching", file: "matches.csv", scope: "all" },
  detect: { label: "Finding events", file: "events.csv", scope: "view" },
  regimes: { label: "Finding regimes", file: "regimes.csv", scope: "view" },
  motifs: { label: "Finding motifs", file: "motifs.csv", scope: "view" },
  anomalies: { label: "Finding anomalies", file: "anomalies.csv", scope: "view" },
  stats: { label: "Measuring", file: "stats.csv", scope: "view" },
  overlay: { label: "Overlaying", file: "overlay.csv", scope: "view" },
};

/** As the form has it. */
export interface Asked {
  readonly purpose: Purpose;
  readonly scope: Scope;
  readonly settings: Readonly<Record<string, string | undefined>>;
}

/** A range of what is drawn. */
export interface Selection {
  readonly showing: Showing;
  readonly span: Span;
}

export function questionOf(
  { purpose: name, scope, settings }: Asked,
  selection: Selection,
  entries: readonly Entry[],
): Question {
  const { position, group, clock, recording } = selection.showing;
  const everywhere = [...entries.keys()];
  const range = clock.rangeOf(selection.span);
  const columns = name === "when" ? undefined : channelsOf(selection.showing);
  if (name === "search") {
    const isAll = (range.from ?? range.until ?? range.rows) === undefined;
    const query = isAll ? { rows: `0:${recording.rows}` } : range;
    return { name, positions: everywhere, origin: position, options: { group, ...query, columns, ...settings } };
  }
  const part = scope === "all" ? {} : { group, ...(scope === "view" && range) };
  return { name, positions: scope === "all" ? everywhere : [position], options: { ...settings, ...part, columns } };
}

/** Those that are drawn. Undefined if that is all, since a lone one is then compared with lone ones of other names too. */
export function channelsOf({ recording: { channels }, columns }: Showing): string[] | undefined {
  const drawn = channels.filter((name) => columns.includes(name));
  return drawn.length === channels.length || drawn.length === 0 ? undefined : drawn;
}

/** What a question was about, by name, since the view may have moved on. */
export function scopeInWords(
  { purpose, scope, settings }: Asked,
  { showing, span }: Selection,
  entries: readonly Entry[],
): string {
  const { position, group, clock } = showing;
  const condition = settings.where === undefined ? "" : `where ${settings.where}, `;
  if (scope === "all" && purpose !== "search") return `${condition}everywhere`;
  const sensor = [entries[position].name, ...(group === undefined ? [] : [wordShown(group)])].join(", ");
  const isWhole = scope === "sensor" || String(span) === String(clock.extent);
  const [from, until] = span.map((place) => clock.describe(place, 0));
  return `${condition}${purpose === "search" ? "like" : "in"} ${isWhole ? `all of ${sensor}` : `${sensor} from ${from} to ${until}`}`;
}
