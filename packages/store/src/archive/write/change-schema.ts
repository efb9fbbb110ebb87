// A writer under a new schema. Mostly the stored blocks stay as they are. Where the order of rows in a block changes, all are re-encoded.
import { EMPTY_ROOT, type GroupEntry } from "../directory.js";
import { generationOf, rootIn } from "../generations.js";
import { ArchiveFile } from "../read/archive-file.js";
import { allColumns, scan } from "../read/scan.js";
import { EVERYTHING } from "../read/selection.js";
import type { Rows } from "../rows.js";
import { type Column, channelsOf, isChannel, isSameSchema, namesOf, type Schema } from "../schema.js";
import type { Spans } from "./bounds.js";
import type { Write } from "./compact.js";
import { conform } from "./conform.js";
import { countAlike } from "./convert-times.js";
import type { Output } from "./output.js";
import { NEW_ARCHIVE, Packer, type Resumed } from "./packer.js";
import { resume } from "./resume.js";
import { emptyLevelsIn } from "./summary.js";

/**
 * What a change takes. `"notes"` are what version 2 does not store, and `"roles"` change no track either. With `"tracks"`
 * later blocks have more, and with `"rows"` every block is coded again.
 */
export type Change = "none" | "notes" | "roles" | "tracks" | "rows";

type Kind = "channel" | "cells" | "group" | "time";

function kindOf({ role }: Column): Kind {
  return role === "state" || role === "text" ? "cells" : role;
}

/** Columns are only ever added at the end, so those of `stored` have their places in `wanted`. */
export function changeBetween(stored: Schema, wanted: Schema): Change {
  if (isSameSchema(stored, wanted)) return "none";
  const changes = wanted.columns.map((column, c) => changeOfColumn(stored.columns[c], column));
  if (!countAlike(stored.time, wanted.time)) changes.push("rows");
  return (["rows", "tracks", "roles"] as const).find((change) => changes.includes(change)) ?? "notes";
}

function changeOfColumn(stored: Column | undefined, wanted: Column): Change {
  if (!stored) return wanted.role === "group" ? "rows" : "tracks";
  if (kindOf(stored) !== kindOf(wanted)) return stored.contents === "nothing" && isChannel(wanted) ? "tracks" : "rows";
  const gainsExtremes = isChannel(stored) && isChannel(wanted) && !stored.hasExtremes && wanted.hasExtremes;
  return stored.role !== wanted.role || gainsExtremes ? "roles" : "none";
}

/** For blocks that are all written under it. */
export function inFirstGeneration(schema: Schema): Schema {
  const first = (column: Column): Column => ({ ...column, added: 0, ...(isChannel(column) && { channelSince: 0 }) });
  return { ...schema, columns: schema.columns.map(first), isReadOnly: false };
}

function inNextGeneration(stored: Schema, wanted: Schema): Schema {
  const next = generationOf(stored) + 1;
  const stamped = (column: Column, c: number): Column => {
    const earlier = stored.columns[c];
    if (!earlier) return { ...column, added: next, ...(isChannel(column) && { channelSince: 0 }) };
    return kindOf(earlier) === kindOf(column) ? column : { ...column, added: earlier.added, ...{ channelSince: next } };
  };
  return { ...wanted, columns: wanted.columns.map(stamped) };
}

/** Goes on after `file`, which must hold all rows so far, with more tracks. */
export async function addTracks(
  file: ArchiveFile,
  output: Output,
  wanted: Schema,
  spans: Spans | undefined,
): Promise<{ schema: Schema; resumed: Resumed }> {
  const schema = inNextGeneration(file.schema, wanted);
  const earlier = new Set(namesOf(file.schema, "channel"));
  const channels = channelsOf(schema);
  const bounded = ({ key, bounds }: GroupEntry): GroupEntry => ({
    key,
    bounds: channels.map(({ name, bound }, c) =>
      earlier.has(name) ? (bounds[c] ?? 0) : bound * (spans?.get(key)?.get(name) ?? 0),
    ),
  });
  const widened = rootIn(schema, file.root, file.schema);
  const root = channels.some(({ isShare }) => isShare) ? { ...widened, groups: widened.groups.map(bounded) } : widened;
  output.addSchema(schema, false);
  const { name, source, version, place } = file;
  const { summary, ...resumed } = await resume(
    ArchiveFile.at({ name, source, version, schema }, root, place as NonNullable<typeof place>),
  );
  const filled = summary && {
    ...summary,
    channels: summary.channels.map((levels, c) => (earlier.has(channels[c].name) ? levels : emptyLevelsIn(summary))),
  };
  return { schema, resumed: { ...resumed, summary: filled } };
}

/** Writes all rows of `file` again after it, with the values that they have there. */
export async function codeAgain(file: ArchiveFile, output: Output, wanted: Schema, write: Write): Promise<Packer> {
  const schema = inFirstGeneration(wanted);
  output.addSchema(schema, true);
  const resumed = { ...NEW_ARCHIVE, root: { ...EMPTY_ROOT, unused: output.end } };
  const packer = new Packer({ schema, output, resumed, isExact: true });
  const inherit = boundsFrom(file, packer);
  for await (const { rows } of scan(file, allColumns(file.schema, EVERYTHING))) {
    const stored = { schema: file.schema, rows, isFine: file.root.isFine };
    const batch = conform(stored, schema, { source: file.name, archive: "the new rows" });
    inherit(rows, batch.rows);
    packer.add(batch.rows, batch.isFine);
    await write(output.take());
  }
  return packer;
}

/** A group that is cut from another keeps the bounds that its rows were stored within. */
function boundsFrom({ schema, root }: ArchiveFile, packer: Packer): (before: Rows, after: Rows) => void {
  const earlier = namesOf(schema, "channel");
  const entries = new Map(root.groups.map(({ key, bounds }) => [key, bounds]));
  return (before, { groups = [] }) => {
    for (const [row, key] of (groups as string[]).entries()) {
      const bounds = entries.get(before.groups?.[row] as string);
      if (packer.groups.has(key) || !bounds?.length) continue;
      const own = namesOf(packer.schema, "channel").map((name) => bounds[earlier.indexOf(name)] ?? 0);
      packer.groups.addEntry({ key, bounds: own });
    }
  };
}
