// A column with at most one value in each row. It holds one page at a time.
import { lowerBound } from "@mrpyca/series/internal";
import { getMaxDefinitionLevel } from "hyparquet/src/schema.js";
import { converterOf, type ToCell } from "./cells.js";
import type { ParquetFile } from "./file.js";
import { type Chunk, chunkOf, groupsOf, type Leaf, type Page, pagesOf, unpackDictionary, unpackPage } from "./pages.js";

interface Placed {
  readonly chunk: Chunk;
  readonly dictionary: Page | undefined;
  readonly page: Page;
}

export class FlatColumn {
  readonly #pages: Placed[] = [];
  /** The first row of each page, and then the number of rows. */
  readonly #starts = [0];
  readonly #present: number;
  readonly #toCell: ToCell | undefined;
  #dictionary: { of: Chunk; cells: unknown[] } | undefined;
  // The page at hand: its rows, and for each a place among the values. A place past the last is a null.
  #first = 0;
  #end = 0;
  #values: ArrayLike<unknown> = [];
  #places: ArrayLike<number> | undefined;
  /** Undefined where the values are cells already. */
  #convert: ToCell | undefined;

  constructor(file: ParquetFile, leaf: Leaf, position: number) {
    this.#present = getMaxDefinitionLevel([...leaf]);
    this.#toCell = converterOf(leaf[leaf.length - 1].element);
    for (const group of groupsOf(file)) {
      const chunk = chunkOf(file, group, leaf, position);
      const { dictionary, data } = pagesOf(chunk);
      for (const page of data) {
        this.#pages.push({ chunk, dictionary, page });
        this.#starts.push(this.#starts[this.#starts.length - 1] + page.count);
      }
    }
  }

  cellAt(row: number): unknown {
    if (row < this.#first || row >= this.#end) this.#load(lowerBound(this.#starts, row + 1) - 1);
    const place = this.#places ? this.#places[row - this.#first] : row - this.#first;
    if (place >= this.#values.length) return null;
    return this.#convert ? this.#convert(this.#values[place] as never) : this.#values[place];
  }

  #load(index: number): void {
    const { chunk, dictionary, page } = this.#pages[index];
    const { values, isCoded, definitions } = unpackPage(chunk, page);
    this.#values = isCoded ? this.#cellsOf(chunk, dictionary) : values;
    this.#convert = isCoded ? undefined : this.#toCell;
    this.#places = undefined;
    if (isCoded || values.length < page.count) {
      const places = placesFor(page.count, this.#values.length);
      let next = 0;
      for (let i = 0; i < page.count; i++) {
        if (definitions.length > 0 && definitions[i] < this.#present) continue;
        places[i] = isCoded ? (values[next] as number) : next;
        next++;
      }
      this.#places = places;
    }
    this.#first = this.#starts[index];
    this.#end = this.#starts[index + 1];
  }

  #cellsOf(chunk: Chunk, page: Page | undefined): unknown[] {
    if (this.#dictionary?.of !== chunk) {
      const stored = Array.from(unpackDictionary(chunk, page)) as never[];
      this.#dictionary = { of: chunk, cells: this.#toCell ? stored.map(this.#toCell) : stored };
    }
    return this.#dictionary.cells;
  }
}

/** All nulls, in the narrowest array that will do: a page of a million rows may have only a few values. */
function placesFor(rows: number, values: number): Uint8Array | Uint16Array | Uint32Array {
  if (values < 2 ** 8) return new Uint8Array(rows).fill(values);
  return values < 2 ** 16 ? new Uint16Array(rows).fill(values) : new Uint32Array(rows).fill(values);
}
