import { InputError } from "@mrpyca/series";
import type { InputFormat } from "./recording.js";
import { decodeStart } from "./text/decode.js";

/** Enough to pass a byte-order mark and white space, and to tell the encoding. */
export const HEAD_BYTES = 4096;

/** Parquet's is followed by the first byte of a page header, so that a column named PAR1 is not taken for it. */
const SIGNATURES = { mrp: "\x89MRP", parquet: "PAR1\x15", zip: "PK\x03\x04", oldExcel: "\xd0\xcf\x11\xe0" };
const XML_START = /^<(\?xml|!--|gpx)/;
/** An object with a quoted key, or an array of arrays, objects or numbers. A header such as `[s],[V]` is neither. */
const JSON_START = /^(\{\s*["}]|\[\s*([[{\]]|-?\d[^\]]*,))/;

function startsWith(head: Uint8Array, signature: string): boolean {
  return String.fromCharCode(...head.subarray(0, signature.length)) === signature;
}

export function hasMrpSignature(head: Uint8Array): boolean {
  return startsWith(head, SIGNATURES.mrp);
}

/** By the signature, then by the name, then by how the text starts. */
export function detectFormat(name: string, head: Uint8Array): InputFormat {
  const extension = /\.(\w+)(?:\.gz)?$/i.exec(name)?.[1].toLowerCase();
  if (hasMrpSignature(head) || extension === "mrp") return "mrp";
  if (startsWith(head, SIGNATURES.parquet)) return "parquet";
  if (startsWith(head, SIGNATURES.zip)) return "xlsx";
  if (startsWith(head, SIGNATURES.oldExcel)) {
    throw new InputError(`${name} is an old or encrypted Excel workbook. Save it as .xlsx or CSV.`);
  }
  if (extension === "parquet" || extension === "gpx" || extension === "geojson") return extension;
  if (extension === "jsonl" || extension === "ndjson") return "jsonl";
  const text = decodeStart(head.subarray(0, HEAD_BYTES)).trimStart();
  if (XML_START.test(text)) return "gpx";
  return extension === "json" || JSON_START.test(text) ? "json" : "csv";
}
