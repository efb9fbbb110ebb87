import type { Labels } from "@mrpyca/series";
import { bare, type Fields } from "../table/fields.js";

/** One column of a table as words, each stored once. */
export class WordColumn {
  readonly column: number;
  readonly #words: string[] = [];
  /** By the cell as it was written, and by its word. */
  readonly #known = new Map<string, number>();
  /** For each word, a cell that spelt it, and the word that last followed it. Blocks and turns both make that a good guess. */
  readonly #spellings: string[] = [];
  readonly #followers: number[] = [];
  /** Grows only when a word other than the first is written, so a constant column takes no memory. */
  #codes = new Uint32Array(0);
  #rows = 0;
  #latest = 0;

  constructor(column: number) {
    this.column = column;
  }

  get size(): number {
    return this.#words.length;
  }

  /** Without fields, the cell is blank. */
  push(fields?: Fields): void {
    const code = fields && this.column < fields.count ? this.#codeIn(fields) : this.#codeOf("");
    if (code !== 0) {
      if (this.#rows >= this.#codes.length) this.#grow(2 * this.#rows);
      this.#codes[this.#rows] = code;
    }
    this.#followers[this.#latest] = code;
    this.#latest = code;
    this.#rows++;
  }

  labels(name: string): Labels {
    if (this.#rows > this.#codes.length) this.#grow(this.#rows);
    return { name, words: this.#words, codes: this.#codes.subarray(0, this.#rows) };
  }

  #codeIn(fields: Fields): number {
    const guess = this.#followers[this.#latest] ?? 0;
    const isRight = this.size > 0 && cellIs(fields, this.column, this.#spellings[guess]);
    return isRight ? guess : this.#codeOf(fields.cell(this.column));
  }

  #codeOf(cell: string): number {
    const known = this.#known.get(cell);
    if (known !== undefined) return known;
    // A slice of the file's text would keep all of its chunk in memory.
    const spelling = Array.from(cell).join("");
    const word = bare(spelling);
    const code = this.#known.get(word) ?? this.#words.length;
    if (code === this.#words.length) {
      this.#words.push(word);
      this.#spellings.push(spelling);
      this.#followers.push(0);
    }
    this.#known.set(spelling, code).set(word, code);
    return code;
  }

  #grow(length: number): void {
    const larger = new Uint32Array(length);
    larger.set(this.#codes);
    this.#codes = larger;
  }
}

/** Compares in place, and from the end, where the names of sensors differ. */
function cellIs(fields: Fields, column: number, spelling: string): boolean {
  const text = fields.textOf(column);
  const start = fields.startOf(column);
  if (fields.endOf(column) - start !== spelling.length) return false;
  for (let i = spelling.length - 1; i >= 0; i--) {
    if (text.charCodeAt(start + i) !== spelling.charCodeAt(i)) return false;
  }
  return true;
}
