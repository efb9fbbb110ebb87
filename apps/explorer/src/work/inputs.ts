// The inputs of one question, opened as the command would open them.
import { type Recording, readRecording } from "@mrpyca/io";
import { counted } from "@mrpyca/workflow";
import { type Data, type OpenRecording, open } from "mrpyca";
import { type Entry, readingFrom, type TableEntry } from "./entries.js";
import type { CommandName } from "./findings.js";
import { messageOf, type Report } from "./protocol.js";

export interface Opened {
  readonly position: number;
  readonly data: Data;
  /** Unless it is a table. */
  readonly archive?: OpenRecording;
  /** What a call must be told besides, for a table that it reads itself. */
  readonly options?: object;
  /** For counting the values of a range. */
  readonly counted: Data;
  /** Of reading a table, which the page shows elsewhere. */
  readonly known: readonly string[];
}

const OPENED_AT_ONCE = 8;
/** These take a table as an archive in memory. The others take its rows. */
const OF_ARCHIVES: readonly CommandName[] = ["when", "stats", "overlay"];

export class Inputs {
  readonly #entries: readonly Entry[];
  readonly #report: Report;
  /** A table is read once, in each of the two ways. An archive is opened for each question, since it may have grown. */
  #parsed: Recording | undefined;
  #packed: { readonly data: OpenRecording; readonly known: readonly string[] } | undefined;

  constructor(entries: readonly Entry[], report: Report) {
    this.#entries = entries;
    this.#report = report;
  }

  open(position: number, command: CommandName): Promise<Opened> {
    const entry = this.#entries[position];
    return readingFrom(entry, async () => {
      if (entry.reading) return { position, ...(await this.#openTable(entry as TableEntry, command)) };
      const archive = await open(entry.source, { name: entry.name });
      return { position, data: archive, archive, counted: archive, known: [] };
    });
  }

  /** One that cannot be opened is left out with a warning. If none can, that is an error. */
  async openAll(
    positions: readonly number[],
    command: CommandName,
    atHand?: Opened,
  ): Promise<{ inputs: Opened[]; warnings: string[] }> {
    const outcomes: PromiseSettledResult<Opened>[] = [];
    while (outcomes.length < positions.length) {
      const next = positions.slice(outcomes.length, outcomes.length + OPENED_AT_ONCE);
      outcomes.push(
        ...(await Promise.allSettled(next.map((own) => (own === atHand?.position ? atHand : this.open(own, command))))),
      );
      if (positions.length > OPENED_AT_ONCE)
        this.#report({
          text: `Opening ${counted(positions.length, "archive")}`,
          share: outcomes.length / positions.length,
        });
    }
    const inputs = outcomes.flatMap((outcome) => (outcome.status === "fulfilled" ? outcome.value : []));
    if (inputs.length === 0) throw (outcomes[0] as PromiseRejectedResult).reason;
    const warnings = outcomes.flatMap((outcome, i) =>
      outcome.status === "rejected" ? `Left out ${this.#entries[positions[i]].name}: ${messageOf(outcome.reason)}` : [],
    );
    return { inputs, warnings };
  }

  async #openTable({ name, source, reading }: TableEntry, command: CommandName): Promise<Omit<Opened, "position">> {
    if (OF_ARCHIVES.includes(command)) {
      const data = this.#packed?.data ?? (await open(source, { ...reading, name }));
      this.#packed ??= { data, known: [...data.warnings] };
      return { ...this.#packed, counted: data };
    }
    this.#parsed ??= await readRecording(source, reading);
    const { series, warnings: known } = this.#parsed;
    // A rate also decides how simplified rows are rebuilt, so the call itself has to be given it.
    const input = reading.rate === undefined ? { data: this.#parsed } : { data: source, options: reading };
    return { ...input, counted: series, known };
  }
}
