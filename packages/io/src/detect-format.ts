import { hasBytes, refuseForeignFormat } from "./foreign-formats.js";
import type { InputFormat } from "./recording.js";
import { type Decided, decide, type Rule, statedBy } from "./rules.js";
import { decodeStart } from "./text/decode.js";

/** Enough to pass a byte-order mark and white space, and to tell the encoding. */
export const HEAD_BYTES = 4096;

const ZIP = "PK\x03\x04";
/** Parquet's is followed by the first byte of a page header, so that a column named PAR1 is not taken for it. */
const SIGNATURES: readonly [InputFormat, string][] = [
  ["mrp", "\x89MRP"],
  ["parquet", "PAR1\x15"],
  ["feather", "ARROW1\0"],
  ["npy", "\x93NUMPY"],
  // A stream starts with the mark of its first message, which is no text in any encoding.
  ["arrow", "\xff\xff\xff\xff"],
  // Any other zip file has been opened by now.
  ["xlsx", ZIP],
];
const EXTENSIONS = new Map<string, InputFormat>([
  ["mrp", "mrp"],
  ["parquet", "parquet"],
  ["arrow", "feather"],
  ["arrows", "arrow"],
  ["feather", "feather"],
  ["gpx", "gpx"],
  ["geojson", "geojson"],
  ["json", "json"],
  ["jsonl", "jsonl"],
  ["ndjson", "jsonl"],
]);
const XML_START = /^<(\?xml|!--|gpx)/;
/** An object with a quoted key, or an array of arrays, objects or numbers. A header such as `[s],[V]` is neither. */
const JSON_START = /^(\{\s*["}]|\[\s*([[{\]]|(-?\d[\d.eE+-]*|NaN|null)\s*,))/;

interface Start {
  readonly stated: InputFormat | undefined;
  readonly extension: string;
  readonly head: Uint8Array;
  readonly text: string;
}

const RULES: readonly Rule<Start, InputFormat>[] = [
  statedBy("format", ({ stated }) => stated),
  {
    name: "signature",
    evidence: "the first bytes are those of the format",
    apply: ({ head }) => SIGNATURES.find(([, bytes]) => hasBytes(head, bytes))?.[0],
  },
  {
    name: "XML",
    evidence: "the text starts with a tag",
    apply: ({ text }) => (XML_START.test(text) ? "gpx" : undefined),
  },
  { name: "extension", evidence: "the name ends in the format's", apply: ({ extension }) => EXTENSIONS.get(extension) },
  {
    name: "JSON",
    evidence: "the text starts with an object or an array",
    apply: ({ text }) => (JSON_START.test(text) ? "json" : undefined),
  },
  { name: "text", evidence: "nothing marks another format", apply: () => "csv" },
];

export function isZip(head: Uint8Array): boolean {
  return hasBytes(head, ZIP);
}

/** Throws for a format that is known and not read. */
export function detectFormat(name: string, head: Uint8Array, stated?: InputFormat): Decided<InputFormat> {
  if (stated === undefined) refuseForeignFormat(name, head);
  const extension = /\.(\w+)(?:\.gz)?$/i.exec(name)?.[1].toLowerCase() ?? "";
  const text = decodeStart(head.subarray(0, HEAD_BYTES)).trimStart();
  return decide("format", RULES, { stated, extension, head, text });
}
