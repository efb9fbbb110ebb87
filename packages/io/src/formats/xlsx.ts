import { InputError, LimitError } from "@mrpyca/series";
import { optionError, show, showOption } from "@mrpyca/series/internal";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readXlsxFile, { type Sheet } from "read-excel-file/universal";
import { LARGEST_DOCUMENT, unpackedLimit } from "../limits.js";
import { asInputError } from "../parser-error.js";
import type { ReadOptions, Recording } from "../recording.js";
import { type Cells, cellsIn, checkTableSize, fromCells } from "../table/from-cells.js";
import {
  type Dating,
  datingOf,
  probeSheet,
  stylesIn,
  withDurations,
  withExactDates,
  withoutBlanks,
} from "./xlsx-cells.js";

export async function readXlsx(name: string, bytes: Uint8Array, options: ReadOptions): Promise<Recording> {
  const { sheets, dating } = await readWorkbook(name, bytes);
  const filled = sheets.filter(hasNumbers);
  const chosen = options.sheet === undefined ? (filled[0] ?? sheets[0]) : sheetNamed(name, sheets, options.sheet);
  const { recording } = fromCells(name, "xlsx", cellsIn(undefined, withDurations(chosen.data, dating)), options);
  const others = options.sheet === undefined && filled.length > 1;
  return {
    ...recording,
    decisions: { ...recording.decisions, sheet: chosen.sheet },
    warnings: [
      ...(others
        ? [`Only sheet ${show(chosen.sheet)} of ${name} was read. Choose another with ${showOption("sheet")}.`]
        : []),
      ...recording.warnings,
    ],
  };
}

export async function cellsOfFirstSheet(name: string, bytes: Uint8Array): Promise<Cells> {
  const { sheets, dating } = await readWorkbook(name, bytes);
  return cellsIn(undefined, withDurations(sheets[0].data, dating));
}

async function readWorkbook(name: string, bytes: Uint8Array): Promise<{ sheets: Sheet[]; dating: Dating }> {
  const workbook = await readSheets(name, bytes).catch((error) => {
    throw asInputError(error, name, "is not a readable .xlsx workbook");
  });
  if (workbook.sheets.length === 0) throw new InputError(`${name} has no sheets.`, { file: name });
  return workbook;
}

/** In more than one row. */
function hasNumbers({ data }: Sheet): boolean {
  return data.filter((row) => row.some((cell) => typeof cell === "number")).length > 1;
}

function sheetNamed(name: string, sheets: readonly Sheet[], wanted: string): Sheet {
  const found = sheets.find(({ sheet }) => sheet === wanted);
  if (found) return found;
  const listed = sheets.map(({ sheet }) => show(sheet)).join(", ");
  throw optionError("sheet", `names ${show(wanted)}, but the sheets of ${name} are ${listed}.`);
}

type Parts = Record<string, Uint8Array>;

async function readSheets(name: string, bytes: Uint8Array): Promise<{ sheets: Sheet[]; dating: Dating }> {
  const parts = unpacked(name, bytes);
  // A byte stands for a character here, so any text comes back as it was.
  const xmls = new Map(
    Object.keys(parts)
      .filter((path) => /worksheets\/[^/]+\.xml$/.test(path))
      .map((path) => [path, withoutBlanks(strFromU8(parts[path], true))]),
  );
  for (const xml of xmls.values()) checkSheetSize(name, xml);
  const readWith = (change: (xml: string) => string): Promise<Sheet[]> => {
    const changed = Array.from(xmls, ([path, xml]) => [path, strToU8(change(xml), true)]);
    const plain = zipSync({ ...parts, ...Object.fromEntries(changed) }, { level: 0 });
    return readXlsxFile(Uint8Array.from(plain).buffer, { trim: false });
  };
  const styles = [...new Set([...xmls.values()].flatMap(stylesIn))];
  const [probe] = styles.length > 0 ? await readWith(() => probeSheet(styles)) : [];
  const dating = datingOf(styles, probe?.data ?? []);
  return { sheets: await readWith((xml) => withExactDates(xml, dating)), dating };
}

/** The workbook's XML, unpacked within the limits. */
function unpacked(name: string, bytes: Uint8Array): Parts {
  let size = 0;
  return unzipSync(bytes, {
    filter(part) {
      if (!/\.(xml|rels)$/.test(part.name)) return false;
      size += part.originalSize;
      if (size <= Math.min(LARGEST_DOCUMENT, unpackedLimit(bytes.length))) return true;
      throw new LimitError(`${name} unpacks to more than a workbook of its size should hold. Save the sheet as CSV.`, {
        file: name,
      });
    },
  });
}

/** A row's or a cell's place, as letters and digits. */
const REFERENCE = /\br="([A-Z]*)(\d+)"/g;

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
