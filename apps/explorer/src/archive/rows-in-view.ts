// The rows of an archive that are in view: to download, or to simplify as a recording of their own.
import type { ReadOptions } from "@mrpyca/io";
import type { UnpackOptions } from "mrpyca";
import type { Span } from "../charts/scene.js";
import { asArgument, flagsOf, stemOf } from "../page/take-away.js";
import type { Given } from "../recording/open-recording.js";
import type { Background } from "../work/background.js";
import type { ArchiveEntry } from "../work/open-archives.js";
import type { Unpacker } from "../work/unpacker.js";
import type { ArchiveView } from "./archive-view.js";
import { drawable } from "./describe.js";

/** The words of the command that writes them. */
export function unpackCommand(view: ArchiveView, { name, argument }: ArchiveEntry): string[] {
  return ["unpack", asArgument(argument), ...flagsOf(unpackOptionsOf(view)), "-o", asArgument(nameOfRows(name))];
}

/** As CSV, with how to read that as the archive has it. */
export async function rowsInView(
  view: ArchiveView,
  entry: ArchiveEntry,
  unpacker: Background<Unpacker>,
): Promise<Given> {
  const [madeBy, options] = [unpackCommand(view, entry), readOptionsOf(view)];
  const blob = await unpacker.run("Reading the rows", "unpack", [view.selectionOf(), unpackOptionsOf(view)]);
  return { file: new File([blob], nameOfRows(entry.name)), options, madeBy };
}

function nameOfRows(archive: string): string {
  return `${stemOf(archive)}.rows.csv`;
}

function unpackOptionsOf(view: ArchiveView): UnpackOptions {
  const { facts, clock, chosen, viewport } = view;
  const [from, until] = viewport.zoomed ? rounded(view.selectionOf().span).map((time) => clock.spell(time)) : [];
  return { from, until, columns: chosen.columns.length < drawable(facts).length ? chosen.columns : undefined };
}

/** To this share of its length, a span is as the eye sees it. */
const GRAIN = 1e-3;

/** Outward, to few digits. */
function rounded([from, to]: Span): Span {
  const power = Math.floor(Math.log10(GRAIN * (to - from)));
  const [up, down] = [10 ** Math.max(0, power), 10 ** Math.max(0, -power)];
  return [(Math.floor((from * down) / up) * up) / down, (Math.ceil((to * down) / up) * up) / down];
}

/** A table does not say what its columns are. */
function readOptionsOf({ facts, chosen }: ArchiveView): ReadOptions {
  const channels = facts.channels.filter(({ name }) => chosen.columns.includes(name));
  const some = (names: readonly string[]): readonly string[] | undefined => (names.length > 0 ? names : undefined);
  const namesOf = (own: typeof channels): string[] => own.map(({ name }) => name);
  return {
    time: facts.timeNames.join(",") || "none",
    columns: some(namesOf(channels)),
    by: some(facts.by),
    states: some(facts.states.filter((name) => chosen.columns.includes(name))),
    hold: some(namesOf(channels.filter(({ kind }) => kind.hold))),
    log: some(namesOf(channels.filter(({ kind }) => kind.log))),
    angles: some(channels.flatMap(({ name, kind }) => (kind.period === undefined ? [] : `${name}=${kind.period}`))),
  };
}
