import { InputError, LimitError, OptionError } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import { strFromU8, unzipSync, zipSync } from "fflate";
import readXlsxFile, { type Sheet } from "read-excel-file/universal";
import { LARGEST_DOCUMENT, unpackedLimit } from "../limits.js";
import { asInputError } from "../parser-error.js";
import type { ReadOptions, Recording } from "../recording.js";
import { checkTableSize, fromCells } from "../table/from-cells.js";

export async function readXlsx(name: string, bytes: Uint8Array, options: ReadOptions): Promise<Recording> {
  let sheets: Sheet[];
  try {
    sheets = await readXlsxFile(Uint8Array.from(repacked(name, bytes)).buffer, { trim: false });
  } catch (error) {
    throw asInputError(error, `${name} is not a readable .xlsx workbook`);
  }
  const filled = sheets.filter(hasNumbers);
  const chosen = options.sheet === undefined ? (filled[0] ?? sheets[0]) : sheetNamed(name, sheets, options.sheet);
  if (!chosen) throw new InputError(`${name} has no sheets.`);
  const rows = chosen.data.map((row) => row.map((cell) => (cell instanceof Date ? fromSerial(cell) : cell)));
  const { recording } = fromCells(name, "xlsx", { names: undefined, rows }, options);
  const others = options.sheet === undefined && filled.length > 1;
  return {
    ...recording,
    decisions: { ...recording.decisions, sheet: chosen.sheet },
    warnings: [
      ...(others ? [`Only sheet ${show(chosen.sheet)} of ${name} was read. Choose another with --sheet.`] : []),
      ...recording.warnings,
    ],
  };
}

/** In more than one row. */
function hasNumbers({ data }: Sheet): boolean {
  return data.filter((row) => row.some((cell) => typeof cell === "number")).length > 1;
}

function sheetNamed(name: string, sheets: readonly Sheet[], wanted: string): Sheet {
  const found = sheets.find(({ sheet }) => sheet === wanted);
  if (found) return found;
  const listed = sheets.map(({ sheet }) => show(sheet)).join(", ");
  throw new OptionError(`--sheet names ${show(wanted)}, but the sheets of ${name} are ${listed}.`);
}

/** A serial date is a binary fraction of a day, so it may fall a millisecond short. A bare time falls in 1899. */
function fromSerial(date: Date): Date | string {
  const ms = date.getTime();
  const whole = Math.round(ms / 1000) * 1000;
  const rounded = new Date(Math.abs(ms - whole) <= 1 ? whole : ms);
  return rounded.getUTCFullYear() === 1899 ? rounded.toISOString().slice("1899-12-30T".length, -1) : rounded;
}

/** The workbook's XML, unpacked within the limits and stored plain, so that the reader meets no surprise. */
function repacked(name: string, bytes: Uint8Array): Uint8Array {
  let unpacked = 0;
  const parts = unzipSync(bytes, {
    filter(part) {
      if (!/\.(xml|rels)$/.test(part.name)) return false;
      unpacked += part.originalSize;
      if (unpacked <= Math.min(LARGEST_DOCUMENT, unpackedLimit(bytes.length))) return true;
      throw new LimitError(`${name} unpacks to more than a workbook of its size should hold. Save the sheet as CSV.`);
    },
  });
  for (const [path, part] of Object.entries(parts)) {
    if (path.includes("worksheets/")) checkSheetSize(name, strFromU8(part, true));
  }
  return zipSync(parts, { level: 0 });
}

/** A row's or a cell's place, or the sheet's last cell, as letters and digits. */
const REFERENCE = /(?:\br="|<dimension ref="(?:\w+:)?)([A-Z]*)(\d+)"/g;

/** The reader makes room for every cell up to the furthest that is named. */
function checkSheetSize(name: string, xml: string): void {
  let rows = 0;
  let columns = 0;
  for (const [, letters, digits] of xml.matchAll(REFERENCE)) {
    rows = Math.max(rows, Number(digits));
    columns = Math.max(columns, columnNumber(letters));
  }
  checkTableSize(name, rows, columns);
}

/** A is 1, Z is 26, and AA is 27. */
function columnNumber(letters: string): number {
  const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
  return [...letters].reduce((sum, letter) => alphabet.length * sum + alphabet.indexOf(letter) + 1, 0);
}
