// Answers a question by the function that its command calls. It has a worker of its own, so that it never waits for a solver.
import { type Table, writeTable } from "@mrpyca/io";
import { showCount, size } from "@mrpyca/workflow";
import { thresholdsOf } from "@mrpyca/workflow/conditions";
import { sum } from "d3-array";
import {
  anomalies,
  detect,
  type Input,
  InputError,
  type MayBePartial,
  motifs,
  overlay,
  type Progress,
  regimes,
  type SearchResult,
  search,
  stats,
  when,
} from "mrpyca";
import { blobOf } from "./blobs.js";
import { CommandLine, definedOf } from "./command-line.js";
import { type Entry, untilUnchanged } from "./entries.js";
import type { CommandName, Findings, Listing, Question } from "./findings.js";
import { Inputs } from "./inputs.js";
import * as list from "./listings.js";
import { type Call, checkQuery, prepare, withoutUnlike } from "./prepare.js";
import type { Report } from "./protocol.js";
import { Throttle } from "./throttle.js";

interface Answerer<Result> {
  run(input: Input, options: object): Promise<Result>;
  list(result: Result, context: list.Context): Listing;
  /** What the command or the page needs, and no flag says. */
  readonly implied?: object;
}

const ANSWERERS: Record<CommandName, Answerer<MayBePartial>> = {
  when: { run: when, list: list.listPeriods },
  search: { run: search, list: list.listMatches, implied: { values: true } },
  detect: { run: detect, list: list.listEvents, implied: { allowEmpty: false } },
  regimes: { run: regimes, list: list.listRegimes, implied: { allowEmpty: false } },
  motifs: { run: motifs, list: list.listMotifs, implied: { allowEmpty: false, values: true } },
  anomalies: { run: anomalies, list: list.listAnomalies, implied: { allowEmpty: false, values: true } },
  stats: { run: stats, list: list.listStats },
  overlay: { run: overlay, list: list.listOverlay, implied: { allowEmpty: false, values: true } },
};

/** More archives take a while to open, so the one in view is searched before that. */
const QUICK_TO_OPEN = 50;
/** Each is sent to the page, and placed on its axis. */
const MOST_CARDS = 50_000;
const TOO_MANY = `Only the first ${showCount(MOST_CARDS)} are listed and shaded. Ask for fewer, or run the command.`;
const READING_MS = 200;

export class Asker {
  readonly #report: Report;
  readonly #entries: readonly Entry[];
  readonly #commandLine: CommandLine;
  readonly #inputs: Inputs;
  readonly #positions: ReadonlyMap<string, number>;

  /** `wholeList` has the files and folders by which a command names all the entries. */
  constructor(report: Report, entries: readonly Entry[], wholeList: readonly string[] | undefined) {
    this.#report = report;
    this.#entries = entries;
    this.#commandLine = new CommandLine(entries, wholeList);
    this.#inputs = new Inputs(entries, report);
    this.#positions = new Map(entries.map(({ name }, position) => [name, position]));
  }

  ask(question: Question): Promise<Findings> {
    return untilUnchanged(() => (question.name === "search" ? this.#search(question) : this.#askOfAll(question)));
  }

  csvOf(table: Table): Promise<Blob> {
    return blobOf(writeTable(table));
  }

  async #askOfAll(question: Question): Promise<Findings> {
    const { name, positions, during } = question;
    const owners = during && new Set(during.map(({ series }) => this.#positions.get(series)));
    const opened = await this.#inputs.openAll(
      positions.filter((own) => owners?.has(own) ?? true),
      name,
    );
    return this.#run(await prepare({ ...question, ...opened }));
  }

  async #search(question: Question): Promise<Findings> {
    const origin = await this.#inputs.open(question.origin as number, "search");
    const alone = await prepare({ ...question, positions: [origin.position], inputs: [origin], warnings: [] });
    if (question.positions.length > QUICK_TO_OPEN)
      this.#report({ partial: { ...(await this.#run(alone)), isWhole: false } });
    const { inputs, warnings } = await this.#inputs.openAll(question.positions, "search", origin);
    const call = withoutUnlike(
      { ...alone, positions: question.positions, inputs, warnings: [...alone.warnings, ...warnings] },
      origin,
    );
    // How much a search will read is not known beforehand, so its progress is what it has read.
    const archives = call.inputs.flatMap(({ archive }) => archive ?? []);
    const report = (): void =>
      this.#report({
        text: `Searching: ${size(sum(archives, (own) => own.bytesRead))} read of ${size(sum(archives, (own) => own.bytes))}`,
      });
    const timer = archives.length > 0 ? setInterval(report, READING_MS) : undefined;
    if (timer) report();
    return this.#run(call).finally(() => clearInterval(timer));
  }

  async #run(call: Call): Promise<Findings> {
    const { name, inputs, options, during, origin } = call;
    const answerer = ANSWERERS[name];
    const stop = new AbortController();
    let tooMany: Listing | undefined;
    const listingOf = (result: MayBePartial, isWhole: boolean): Listing => {
      if (name === "search") checkQuery(result as SearchResult);
      return answerer.list(result, this.#contextOf(call, isWhole));
    };
    const tell = ({ share, note, partial }: Progress<MayBePartial>): void => {
      const listing = partial && listingOf(partial, false);
      if (listing && listing.cards.length > MOST_CARDS) {
        tooMany = listing;
        stop.abort();
      }
      this.#report({
        share,
        ...(note && { text: `Finding ${name}: ${note}` }),
        partial: listing && this.#findingsOf(listing, call, false),
      });
    };
    const all = {
      ...{ ...inputs[0].options, ...definedOf(options), ...answerer.implied, during },
      in: origin === undefined ? undefined : this.#entries[origin].name,
    };
    const progress = new Throttle(tell);
    const hooks = {
      signal: name === "when" ? stop.signal : undefined,
      onProgress: name === "search" ? tell : progress.tell,
    };
    try {
      const result = await answerer.run(
        inputs.map(({ data }) => data),
        { ...definedOf(all), ...hooks },
      );
      const changed = result.unreadable?.find(({ code }) => code === "FILE_CHANGED");
      if (changed) throw new InputError(changed.error, { code: changed.code });
      return this.#findingsOf(listingOf(result, true), call, true);
    } catch (error) {
      if (tooMany) return this.#findingsOf(tooMany, call, false);
      throw error;
    } finally {
      progress.end();
    }
  }

  #contextOf({ name, positions, options, during }: Call, isWhole: boolean): list.Context {
    return {
      positionOf: (series) => this.#positions.get(series) ?? 0,
      namesSeries: positions.length > 1,
      columns: name === "when" ? [...thresholdsOf([options.where as string]).keys()] : options.columns,
      ...{ during, isWhole },
    };
  }

  #findingsOf({ table, cards, ...listing }: Listing, call: Call, isWhole: boolean): Findings {
    const { inputs, positions } = call;
    const known = new Set(inputs.flatMap((input) => input.known));
    const cut = cards.length > MOST_CARDS ? [TOO_MANY] : [];
    return {
      ...{ ...listing, positions, isWhole },
      cards: cards.slice(0, MOST_CARDS),
      command: this.#commandLine.commandOf(call),
      table: this.#commandLine.tableOf(call, table),
      warnings: [...cut, ...call.warnings, ...listing.warnings.filter((warning) => !known.has(warning))],
      rows: new Map(inputs.flatMap(({ position, archive }) => (archive ? [[position, archive.rows]] : []))),
    };
  }
}
