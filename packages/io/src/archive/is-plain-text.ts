import { detectFormat } from "../detect-format.js";
import { isGzip } from "../gunzip.js";
import type { ReadOptions } from "../recording.js";

/** Whether input that starts so is a text table, which can be followed as it comes. */
export function isPlainText(name: string, head: Uint8Array, { format }: ReadOptions): boolean {
  return !isGzip(head) && detectFormat(name, head, format).verdict === "csv";
}
