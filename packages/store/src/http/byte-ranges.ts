// Several ranges in one reply: the type multipart/byteranges of RFC 9110, section 14.6.

export type ByteRange = readonly [offset: number, length: number];

interface Part {
  readonly first: number;
  readonly bytes: Uint8Array;
}

/** A part's headers are a line or two. */
const LONGEST_HEAD = 512;
const HEAD = /^[\s\S]*?^content-range: *bytes (\d+)-(\d+)\/(\d+)\r\n(?:.+\r\n)*\r\n/im;

/** No standard header says so, and a host that cannot, as S3, would answer a try by sending the whole file. */
export function offersMultipart(headers: Pick<Headers, "get">): boolean {
  return headers.get("x-multipart-ranges") === "yes";
}

export function rangeHeaderOf(ranges: readonly ByteRange[]): string {
  return `bytes=${ranges.map(([offset, length]) => `${offset}-${offset + length - 1}`).join()}`;
}

export function isMultipart(status: number, headers: Pick<Headers, "get">): boolean {
  return status === 206 && /^multipart\/byteranges/i.test(headers.get("content-type") ?? "");
}

/** The bytes of each range. A host may join ranges, and reorder them. Undefined unless all are there, of a file of this size. */
export function rangesIn(body: Uint8Array, ranges: readonly ByteRange[], size: number): Uint8Array[] | undefined {
  const parts = partsIn(body, size);
  const found = ranges.flatMap(([offset, length]) => {
    const part = parts.find(({ first, bytes }) => first <= offset && offset + length <= first + bytes.length);
    return part ? [part.bytes.subarray(offset - part.first, offset - part.first + length)] : [];
  });
  return found.length === ranges.length ? found : undefined;
}

/** Each says how long it is, so no boundary is looked for among its bytes. */
function partsIn(body: Uint8Array, size: number): Part[] {
  const decoder = new TextDecoder("latin1");
  const parts: Part[] = [];
  for (let at = 0; ; ) {
    const [head, first, last, whole] = HEAD.exec(decoder.decode(body.subarray(at, at + LONGEST_HEAD))) ?? [];
    if (head === undefined || Number(whole) !== size || Number(last) < Number(first)) return parts;
    const start = at + head.length;
    at = start + Number(last) - Number(first) + 1;
    parts.push({ first: Number(first), bytes: body.subarray(start, at) });
  }
}
