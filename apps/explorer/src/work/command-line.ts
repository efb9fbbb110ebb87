// A question as the command that answers it, and its table as that command writes it.
import type { Table } from "@mrpyca/io";
import type { Command } from "../page/commands.js";
import type { Entry } from "./entries.js";
import type { Question } from "./findings.js";

export class CommandLine {
  readonly #entries: readonly Entry[];
  readonly #wholeList: readonly string[] | undefined;

  /** `wholeList` has the files and folders by which a command names all the entries. */
  constructor(entries: readonly Entry[], wholeList: readonly string[] | undefined) {
    this.#entries = entries;
    this.#wholeList = wholeList;
  }

  commandOf(question: Question): Command {
    const { name, positions, origin, options } = question;
    const wholeList = this.#wholeListOf(question);
    const inputs = wholeList ?? positions.map((position) => this.#entries[position].argument);
    const source = origin === undefined || positions.length === 1 ? undefined : this.#entries[origin];
    const { reading } = this.#entries[positions[0]];
    return {
      name,
      inputs,
      options: { in: wholeList ? source?.name : source?.argument, ...reading, ...definedOf(options) },
    };
  }

  /** Of the whole list, each entry has the name that it has in the page. */
  tableOf(question: Question, table: Table): Table {
    const column = table.names.indexOf("series");
    if (column < 0 || this.#wholeListOf(question)) return table;
    const names = new Map<unknown, string>(this.#entries.map((entry) => [entry.name, nameWhenGivenAlone(entry)]));
    return { names: table.names, rows: table.rows.map((row) => row.with(column, names.get(row[column]))) };
  }

  #wholeListOf({ positions }: Question): readonly string[] | undefined {
    return positions.length === this.#entries.length && positions.length > 1 ? this.#wholeList : undefined;
  }
}

/** A file goes without its folders, and a URL whole. */
function nameWhenGivenAlone({ source, argument }: Entry): string {
  return argument === source ? argument : argument.replace(/^.*[\\/]/, "");
}

export function definedOf(options: object): object {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
