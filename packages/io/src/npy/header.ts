// The header of a NumPy array: a Python literal with its type, its order and its shape.
import { show } from "@mrpyca/series/internal";

export interface NpyHeader {
  /** A type such as `<f8`; or for records, a name, a type and perhaps a shape for each field. */
  readonly descr: unknown;
  readonly isColumnMajor: boolean;
  readonly shape: readonly number[];
  /** Where the values start. */
  readonly start: number;
}

const MAGIC_BYTES = 6;
const TOKEN = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|,(?=\s*[)\]}])|[()]|True|False|(?<=\d)L/g;
const IN_JSON: Record<string, string> = { "(": "[", ")": "]", True: "true", False: "false", ",": "", L: "" };

export function readHeader(bytes: Uint8Array): NpyHeader {
  const version = bytes[MAGIC_BYTES];
  if (!(version >= 1 && version <= 3)) throw new Error(`it is of version ${version}, and only 1 to 3 are known`);
  const first = MAGIC_BYTES + (version === 1 ? 4 : 6);
  const length = bytes.subarray(MAGIC_BYTES + 2, first).reduceRight((whole, byte) => 256 * whole + byte, 0);
  const start = first + length;
  if (start > bytes.length) throw new Error("it is cut short");
  const text = new TextDecoder(version === 3 ? "utf-8" : "latin1").decode(bytes.subarray(first, start));
  const { descr, fortran_order: isColumnMajor, shape } = parseLiteral(text);
  if (!isShape(shape) || typeof isColumnMajor !== "boolean") throw notAHeader(text);
  return { descr, isColumnMajor, shape, start };
}

export function isShape(shape: unknown): shape is number[] {
  return Array.isArray(shape) && shape.every((length) => Number.isSafeInteger(length) && length >= 0);
}

/** By way of JSON, so nothing is run. */
function parseLiteral(text: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(text.replace(TOKEN, (token) => IN_JSON[token] ?? JSON.stringify(unquoted(token)))));
  } catch {
    throw notAHeader(text);
  }
}

function unquoted(text: string): string {
  return text
    .slice(1, -1)
    .replace(/\\(?:x(..)|u(....)|(.))/g, (_, byte, unit, own) =>
      own === undefined
        ? String.fromCharCode(Number.parseInt(byte ?? unit, 16))
        : ({ n: "\n", t: "\t" }[own as "n"] ?? own),
    );
}

function notAHeader(text: string): Error {
  return new Error(`its header is ${show(text.trim())}`);
}
