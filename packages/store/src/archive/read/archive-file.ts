// An open archive: its schema and directory, and what is done about damage.
import { InputError } from "@mrpyca/series";
import { demand, Malformed } from "../../codec/bytes.js";
import { checkFileStart, frameEnd, VERSION } from "../../mrp/frames.js";
import { contentOf, type Place, pointerIn, SCHEMA_AT, valueOfFrame } from "../container.js";
import {
  type Block,
  EMPTY_ROOT,
  type Extent,
  extentOf,
  levelsOfBlocks,
  type PageEntry,
  type Root,
  type Summary,
  stretchesOf,
  type Tile,
} from "../directory.js";
import { type Schema, unpackSchema } from "../schema.js";
import { DirectoryReader } from "./directory-reader.js";
import { fetchTiles } from "./fetch-tiles.js";
import type { RangeSource } from "./range-source.js";
import type { RecentParts } from "./recent-parts.js";
import { endOf, findBlocks, type PlacedBlock } from "./salvage.js";
import { type ArchiveSource, type CountedSource, HEAD_BYTES, nameOf, openSource } from "./source.js";

/** Options of {@link openArchive}. */
export interface OpenOptions {
  /** What the archive is called in messages. */
  name?: string | undefined;
  /** Reads what is sound of a damaged archive, with a warning that names the rows that are lost. Default: an error. */
  skipDamaged?: boolean | undefined;
}

export interface Page extends Extent {
  readonly firstRow: number;
  readonly stretches: number;
  readonly summary: Summary | undefined;
  blocks(): Promise<readonly PlacedBlock[]>;
}

/** The tiles of one read. It gives a tile's content, and throws `Malformed` if that is damaged. */
export type Contents = (tile: Tile) => Uint8Array;

export class ArchiveFile {
  readonly name: string;
  readonly source: CountedSource;
  /** In bytes, when it was opened. */
  readonly size: number;
  readonly schema: Schema;
  readonly warnings: string[];
  root: Root = EMPTY_ROOT;
  /** Of the root, which is where the committed bytes end. Undefined if the root is lost. */
  place: Place | undefined;
  pages: readonly Page[] = [];
  /** Set by a reader that roams. Without it, every page is kept and no tile. */
  recent: RecentParts | undefined;
  readonly #skipsDamaged: boolean;

  private constructor(name: string, source: CountedSource, schema: Schema, warnings: string[], skipsDamaged: boolean) {
    this.name = name;
    this.source = source;
    this.size = source.size;
    this.schema = schema;
    this.warnings = warnings;
    this.#skipsDamaged = skipsDamaged;
  }

  static async open(given: ArchiveSource, options: OpenOptions = {}): Promise<ArchiveFile> {
    const name = options.name ?? nameOf(given);
    const warnings: string[] = [];
    const source = await openSource(given, name, warnings);
    const head = await source.read(0, Math.min(HEAD_BYTES, source.size));
    if (checkFileStart(name, head) !== VERSION.archive) {
      throw new InputError(
        `${name} has format version 1. Read it with decodeMrp, or make an archive of it with mrpyca pack.`,
      );
    }
    const file = new ArchiveFile(
      name,
      source,
      await readSchema(name, source, head),
      warnings,
      options.skipDamaged ?? false,
    );
    await file.#openRoot(head);
    return file;
  }

  get rows(): number {
    const last = this.pages.at(-1);
    return last ? last.firstRow + last.count : 0;
  }

  async fetch(tiles: Iterable<Tile>): Promise<Contents> {
    const fromSource = (own: Iterable<Tile>): Promise<Map<Tile, Uint8Array>> => fetchTiles(this.source, own);
    const fetched = await (this.recent?.tiles([...tiles], fromSource) ?? fromSource(tiles));
    return (tile) => {
      const bytes = fetched.get(tile);
      if (tile.inline) return tile.inline;
      demand(bytes?.length === tile.length, "the file ends before it");
      return contentOf(bytes);
    };
  }

  /** What `decode` gives. If it meets damage, that is an error, or undefined where damage is skipped. */
  guarded<Result>(part: string, firstRow: number, stopRow: number, decode: () => Result): Result | undefined {
    const result = attempt(decode);
    if (!(result instanceof Malformed)) return result;
    this.#lose(
      `is damaged in ${part} at rows ${firstRow}:${stopRow}: ${result.message}`,
      "The other rows are unharmed",
    );
    return undefined;
  }

  warn(warning: string): void {
    if (!this.warnings.includes(warning)) this.warnings.push(warning);
  }

  #lose(fault: string, rest: string): void {
    if (!this.#skipsDamaged)
      throw new InputError(`${this.name} ${fault}. ${rest}: read them with unpack --skip-damaged.`);
    this.warn(`${this.name} ${fault}.`);
  }

  async #openRoot(head: Uint8Array): Promise<void> {
    let place = pointerIn(head);
    let root = await this.#readRoot(place);
    if (root instanceof Malformed) {
      // A writer may have been setting the pointer.
      place = pointerIn(await this.source.read(0, SCHEMA_AT));
      root = await this.#readRoot(place);
    }
    if (root instanceof Malformed) return this.#salvage(root.message);
    this.root = root;
    this.place = place;
    let firstRow = 0;
    const pages = root.pages.map((entry, p) => {
      firstRow += entry.count;
      return this.#listedPage(entry, firstRow - entry.count, p > 0 ? root.pages[p - 1].offset : 0);
    });
    this.pages = root.blocks.length > 0 ? [...pages, pageOf(placed(root.blocks, firstRow), root.summary)] : pages;
  }

  async #readRoot({ offset, length }: Place): Promise<Root | Malformed> {
    const { size } = this.source;
    if (offset + length > size)
      return new Malformed(`it has ${size} bytes, but its directory ends at byte ${offset + length}`);
    const bytes = length > 0 ? await this.source.read(offset, length) : new Uint8Array(0);
    const root = attempt(() => new DirectoryReader(this.schema, offset).root(valueOfFrame(bytes)));
    return root instanceof Malformed ? new Malformed(`its directory cannot be read, as ${root.message}`) : root;
  }

  async #salvage(cause: string): Promise<void> {
    const found = await findBlocks(this.source, this.schema, SCHEMA_AT, this.source.size);
    if (found.length === 0) {
      throw new InputError(
        `${this.name} is truncated or damaged: ${cause}. None of its rows can be found. Copy or pack it again.`,
      );
    }
    const stop = endOf(found[found.length - 1]);
    this.#lose(`is truncated or damaged: ${cause}. Any rows from ${stop} on are lost`, "Earlier rows can be found");
    this.#reportGaps(found, 0, stop);
    this.root = { ...EMPTY_ROOT, isFine: found.some(({ isFine }) => isFine) };
    this.pages = found.map((block) => pageOf([block], undefined));
  }

  #reportGaps(found: readonly PlacedBlock[], firstRow: number, stopRow: number): void {
    for (const [b, start] of [firstRow, ...found.map(endOf)].entries()) {
      const stop = found[b]?.firstRow ?? stopRow;
      if (start < stop)
        this.#lose(`is damaged in its directory, and rows ${start}:${stop} are lost`, "The other rows are unharmed");
    }
  }

  /** Its blocks lie after `start`. */
  #listedPage(entry: PageEntry, firstRow: number, start: number): Page {
    const load = async (): Promise<PlacedBlock[]> => {
      const bytes = await this.source.read(entry.offset, entry.length);
      const blocks = attempt(() => new DirectoryReader(this.schema, entry.offset).page(valueOfFrame(bytes), entry));
      if (!(blocks instanceof Malformed)) return placed(blocks, firstRow);
      const stopRow = firstRow + entry.count;
      const all = await findBlocks(this.source, this.schema, start, entry.offset);
      const found = all.filter((block) => block.firstRow >= firstRow && endOf(block) <= stopRow);
      this.#reportGaps(found, firstRow, stopRow);
      this.warn(
        `${this.name} is damaged in the directory of rows ${firstRow}:${stopRow}, which were found without it.`,
      );
      return found;
    };
    let loaded: PlacedBlock[] | undefined;
    const loadOnce = async (): Promise<PlacedBlock[]> => (loaded ??= await load());
    return { ...entry, firstRow, blocks: () => this.recent?.page(entry, load) ?? loadOnce() };
  }
}

export function attempt<Result>(decode: () => Result): Result | Malformed {
  try {
    return decode();
  } catch (error) {
    if (error instanceof Malformed) return error;
    throw error;
  }
}

async function readSchema(name: string, source: RangeSource, head: Uint8Array): Promise<Schema> {
  const end = frameEnd(head, SCHEMA_AT);
  const isBeyondHead = end > head.length && end <= source.size;
  const bytes = isBeyondHead ? await source.read(SCHEMA_AT, end - SCHEMA_AT) : head.subarray(SCHEMA_AT, end);
  const schema = attempt(() => unpackSchema(valueOfFrame(bytes)));
  if (!(schema instanceof Malformed)) return schema;
  throw new InputError(
    `${name} is truncated or damaged in the list of its columns: ${schema.message}. No row can be read without it.`,
  );
}

function placed(blocks: readonly Block[], start: number): PlacedBlock[] {
  let stop = start;
  return blocks.map((block) => {
    stop += block.count;
    return { block, firstRow: stop - block.count };
  });
}

function pageOf(blocks: readonly PlacedBlock[], summary: Summary | undefined): Page {
  const own = blocks.map(({ block }) => block);
  const stretches = stretchesOf(levelsOfBlocks(own));
  return { ...extentOf(own), firstRow: blocks[0].firstRow, stretches, summary, blocks: async () => blocks };
}
