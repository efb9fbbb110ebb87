// A zip file that is no workbook stands for the table in it.
import { InputError, LimitError } from "@mrpyca/series";
import { show, showOption } from "@mrpyca/series/internal";
import crc32 from "crc-32";
import { type UnzipFileInfo, unzipSync } from "fflate";
import { listTables, statedTable } from "./choose-table.js";
import { LARGEST_DOCUMENT, unpackedLimit } from "./limits.js";
import { asInputError } from "./parser-error.js";
import type { ReadOptions } from "./recording.js";
import { readWhole, type Source, toSource } from "./source.js";

/** Folders, and what a Mac adds. */
const NOT_A_FILE = /\/$|(^|\/)(\.|__MACOSX\/)/;
/** What comes with a table and is none. */
const PAPERWORK = /(^|\/)(readme|licen[cs]e|citation|copying)[^/]*$|\.(md|pdf|html?|docx?|png|jpe?g|svg)$/i;

/** Undefined for a workbook. */
export async function unzipped(source: Source, wanted: ReadOptions["table"]): Promise<Source | undefined> {
  const { name } = source;
  const bytes = await readWhole(source, LARGEST_DOCUMENT);
  try {
    const members = membersOf(bytes);
    if (members.some((member) => member.name.startsWith("xl/workbook."))) return undefined;
    const member = chooseMember(name, members, wanted);
    if (member.originalSize > Math.min(LARGEST_DOCUMENT, unpackedLimit(bytes.length))) {
      throw new LimitError(`${show(member.name)} is too large to read inside ${name}. Unpack it first.`);
    }
    const content = unzipSync(bytes, { filter: (each) => each.name === member.name })[member.name];
    if (!statesChecksum(bytes, content)) throw new Error("the checksum does not match; it is damaged or encrypted");
    return toSource(content, `${name}/${member.name}`);
  } catch (error) {
    throw asInputError(error, name, `is not a readable ${/\.xlsx$/i.test(name) ? ".xlsx workbook" : "zip file"}`);
  }
}

function membersOf(bytes: Uint8Array): UnzipFileInfo[] {
  const members: UnzipFileInfo[] = [];
  unzipSync(bytes, {
    filter(member) {
      if (!NOT_A_FILE.test(member.name)) members.push(member);
      return false;
    },
  });
  return members;
}

function chooseMember(name: string, members: readonly UnzipFileInfo[], wanted: ReadOptions["table"]): UnzipFileInfo {
  const tables = members
    .filter((member) => !PAPERWORK.test(member.name))
    .map((member) => ({ ...member, describe: () => show(member.name) }));
  if (tables.length === 0) throw new InputError(`${name} is a zip file with no table in it.`, { file: name });
  if (wanted !== undefined) return statedTable(name, tables, wanted).table;
  if (tables.length === 1) return tables[0];
  throw new InputError(`${name} is a zip file with ${listTables(tables)}. Choose one with ${showOption("table")}.`, {
    option: "table",
    file: name,
  });
}

/** How an entry of the directory starts, and how far into it the checksum is. */
const ENTRY = 0x02_01_4b_50;
const CHECKSUM_AT = 16;

/** fflate checks nothing, and does not tell the checksums. So this one is looked for in the directory, at the end. */
function statesChecksum(zip: Uint8Array, content: Uint8Array): boolean {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const checksum = crc32.buf(content);
  for (let at = zip.length - CHECKSUM_AT - 4; at >= 0; at--) {
    if (view.getUint32(at, true) === ENTRY && view.getInt32(at + CHECKSUM_AT, true) === checksum) return true;
  }
  return false;
}
