// The rows of an archive that are in view: to download, or to simplify as a recording of their own.
import type { ReadOptions } from "@mrpyca/io";
import type { Range } from "../charts/clock.js";
import { attempt } from "../page/attempt.js";
import { type Command, showCommands } from "../page/commands.js";
import { part } from "../page/dom.js";
import { download, stemOf } from "../page/download.js";
import { showError } from "../page/status.js";
import type { Background } from "../work/background.js";
import type { Entry, TableEntry } from "../work/entries.js";
import type { Unpacker } from "../work/unpacker.js";
import type { ArchiveFacts, Drawn } from "../work/viewer.js";
import { drawable } from "./describe.js";

export interface InView extends Drawn {
  readonly entry: Entry;
  readonly facts: ArchiveFacts;
  readonly range: Range;
}

export function offerRows(inView: InView, unpacker: Background<Unpacker>, simplify: (rows: TableEntry) => void): void {
  const { entry, facts, archive, group, columns, range } = inView;
  const name = `${stemOf(entry.name)}.rows.csv`;
  const options = { group, ...range, columns: columns.length < drawable(facts).length ? columns : undefined };
  const madeBy: Command = { name: "unpack", inputs: [entry.argument], options: { ...options, output: name } };
  const withRows = (use: (file: File) => void): void => {
    showError();
    attempt(async () => use(new File([await unpacker.run("Reading the rows", "unpack", [archive, options])], name)));
  };
  showCommands("command", [madeBy]);
  part("download-view").onclick = () => withRows((file) => download(name, file));
  part("simplify-view").onclick = () =>
    withRows((source) => simplify({ name, source, argument: name, reading: readOptionsOf(inView), madeBy }));
}

/** A table does not say what its columns are. */
function readOptionsOf({ facts, columns }: InView): ReadOptions {
  const channels = facts.channels.filter(({ name }) => columns.includes(name));
  const some = (names: readonly string[]): readonly string[] | undefined => (names.length > 0 ? names : undefined);
  const namesOf = (own: typeof channels): string[] => own.map(({ name }) => name);
  return {
    time: facts.timeNames.join(",") || "none",
    columns: some(namesOf(channels)),
    by: some(facts.by),
    states: some(facts.states.filter((name) => columns.includes(name))),
    hold: some(namesOf(channels.filter(({ kind }) => kind.hold))),
    log: some(namesOf(channels.filter(({ kind }) => kind.log))),
    angles: some(channels.flatMap(({ name, kind }) => (kind.period === undefined ? [] : `${name}=${kind.period}`))),
  };
}
