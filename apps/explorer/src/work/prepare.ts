// What a page settles before it calls the library. Whatever it changes shows in the command.
import { InputError, type SearchResult, stats } from "mrpyca";
import type { Question } from "./findings.js";
import type { Opened } from "./inputs.js";
import { checkSize } from "./limits.js";

/** A question with its inputs open, and with what was noticed on the way. */
export interface Call extends Question {
  readonly inputs: readonly Opened[];
  readonly warnings: readonly string[];
}

/** Once normalised, any two rows that rise are the same shape. */
const LEAST_QUERY_ROWS = 3;
/** A channel that lacks more than this share of its values would leave a query, or nearly every window, not whole. */
const MOST_MISSING: Partial<Record<Question["name"], number>> = { search: 0, motifs: 0.5, anomalies: 0.5 };
const IN_MEMORY: readonly Question["name"][] = ["search", "motifs", "anomalies", "detect", "regimes"];

export async function prepare(call: Call): Promise<Call> {
  const { name, inputs, options } = call;
  for (const { archive } of IN_MEMORY.includes(name) ? inputs : []) {
    if (archive) await checkSize(archive, options, name === "search" ? "search for" : "work through");
  }
  const share = MOST_MISSING[name];
  return share === undefined || inputs.length > 1 ? call : withWholeChannels(call, share);
}

/** Without the channels that lack more than this share of their values, unless all do. */
async function withWholeChannels(call: Call, share: number): Promise<Call> {
  const { from, until, rows, group, columns } = call.options;
  const [{ counted, archive }] = call.inputs;
  if ((columns ?? archive?.channels)?.length === 1) return call;
  const [found] = (await stats(counted, { from, until, rows, group, columns, measures: "count" })).stats;
  const names = Object.keys(found?.channels ?? {});
  const lacking = names.filter((name) => Number(found.channels[name].count) < (1 - share) * found.rows);
  if (lacking.length === 0 || lacking.length === names.length) return call;
  return {
    ...call,
    options: { ...call.options, columns: names.filter((name) => !lacking.includes(name)) },
    warnings: [...call.warnings, `Left out for the values that they lack there: ${lacking.join(", ")}.`],
  };
}

/** Without the archives that have one of the query's channels on another scale, which the command would refuse. */
export function withoutUnlike(call: Call, origin: Opened): Call {
  const wanted = origin.archive?.columns.filter(
    ({ name, kind }) => kind && (call.options.columns?.includes(name) ?? true),
  );
  const unlike = new Map<number, string>();
  for (const { position, archive } of call.inputs) {
    const own = archive?.columns.find(({ name, kind }) =>
      wanted?.some(
        (other) => kind && other.name === name && (other.kind?.log !== kind.log || other.kind.period !== kind.period),
      ),
    );
    if (own) unlike.set(position, `Left out ${archive?.name}, which has ${JSON.stringify(own.name)} on another scale.`);
  }
  return {
    ...call,
    positions: call.positions.filter((position) => !unlike.has(position)),
    inputs: call.inputs.filter(({ position }) => !unlike.has(position)),
    warnings: [...call.warnings, ...unlike.values()],
  };
}

export function checkQuery({ query }: SearchResult): void {
  if (query.rows >= LEAST_QUERY_ROWS) return;
  throw new InputError(
    `A shape needs ${LEAST_QUERY_ROWS} rows or more, and the selection has ${query.rows}. Select a longer stretch.`,
  );
}
