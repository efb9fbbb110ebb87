import { InputError, LimitError, OptionError } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import { strFromU8, unzipSync, zipSync } from "fflate";
import readXlsxFile, { type Sheet } from "read-excel-file/universal";
import { LARGEST_DOCUMENT, unpackedLimit } from "../limits.js";
import type { ReadOptions, Recording } from "../recording.js";
import { asInputError } from "../source.js";
import { checkTableSize, fromCells } from "../table/from-cells.js";

export async function readXlsx(name: string, bytes: Uint8Array, options: ReadOptions): Promise<Recording> {
  let sheets: Sheet[];
  try {
    sheets = await readXlsxFile(Uint8Array.from(repacked(name, bytes)).buffer, { trim: false });
  } catch (error) {
    throw asInputError(error, `${name} is not a readable .xlsx workbook`);
  }
  const filled = sheets.filter(
    ({ data }) => data.filter((row) => row.some((cell) => typeof cell === "number")).length > 1,
  );
  const chosen =
    options.sheet === undefined ? (filled[0] ?? sheets[0]) : sheets.find(({ sheet }) => sheet === options.sheet);
  if (!chosen && options.sheet === undefined) throw new InputError(`${name} has no sheets.`);
  if (!chosen) {
    const listed = sheets.map(({ sheet }) => show(sheet)).join(", ");
    throw new OptionError(`--sheet names ${show(options.sheet)}, but the sheets of ${name} are ${listed}.`);
  }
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

/** A serial date is a binary fraction of a day, so it may fall a millisecond short. A bare time falls in 1899. */
function fromSerial(date: Date): Date | string {
  const ms = date.getTime();
  const whole = Math.round(ms / 1000) * 1000;
  const rounded = new Date(Math.abs(ms - whole) <= 1 ? whole : ms);
  return rounded.getUTCFullYear() === 1899 ? rounded.toISOString().slice(11, -1) : rounded;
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
    if (!path.includes("worksheets/")) continue;
    let [rows, columns] = [0, 0];
    for (const [, letters, digits] of strFromU8(part, true).matchAll(
      /(?:\br="|<dimension ref="(?:\w+:)?)([A-Z]*)(\d+)"/g,
    )) {
      rows = Math.max(rows, Number(digits));
      columns = Math.max(
        columns,
        [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
      );
    }
    checkTableSize(name, rows, columns);
  }
  return zipSync(parts, { level: 0 });
}
