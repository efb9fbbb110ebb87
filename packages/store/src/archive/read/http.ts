// An archive on a host, as ranges of one version of it.
import { InputError } from "@mrpyca/series";
import { type ByteRange, offersMultipart, rangesIn } from "../../http/byte-ranges.js";
import { contentRangeOf, type Reply } from "../../http/exchange.js";
import { pageUrl } from "../../http/in-page.js";
import type { HttpOptions } from "../../http/options.js";
import { Pace } from "../../http/pace.js";
import { Resource } from "../../http/resource.js";
import { partOf, Versions } from "../../http/versions.js";
import { joinBytes } from "../../join-bytes.js";
import { isArchive, isIntact } from "../../mrp/frames.js";
import { type Place, pointerIn, SCHEMA_AT } from "../container.js";
import type { BatchingSource, RequestCosts } from "./fetch-tiles.js";

/** A range is asked for so often while it comes from servers whose copy cannot be checked. */
const MOST_TRIES = 4;
const UNKNOWN = Number.POSITIVE_INFINITY;

/** The whole file, if it is no longer than its head or the host ignores ranges. */
export async function openUrl(
  url: string | URL,
  name: string,
  headBytes: number,
  options: HttpOptions,
): Promise<BatchingSource | Uint8Array> {
  const resource = new Resource(url, name, options);
  const first = await resource.get([0, headBytes]);
  if (first.status !== 206) return first.bytes;
  const file = new RemoteFile(resource, first);
  const head = await file.open(headBytes);
  return file.size <= head.length ? head : file;
}

class RemoteFile implements BatchingSource {
  size: number;
  readonly #resource: Resource;
  readonly #versions: Versions;
  #head: Uint8Array;
  /** Kept where it had to be read to learn the size. */
  #root: { readonly offset: number; readonly bytes: Uint8Array } | undefined;
  readonly #isSizeTold: boolean;
  readonly #pace = pageUrl() && new Pace();
  /** A request costs a browser far more than it does Node. So a page asks for many ranges in one, where its host offers that. */
  #takesBatches: boolean;

  constructor(resource: Resource, first: Reply) {
    this.size = contentRangeOf(first.headers).size ?? UNKNOWN;
    this.#isSizeTold = this.size !== UNKNOWN;
    this.#resource = resource;
    this.#takesBatches = resource.isOfPage && offersMultipart(first.headers);
    this.#versions = new Versions(resource, first);
    this.#head = partOf(first, 0, first.bytes.length);
    this.#versions.remember(0, this.#head);
  }

  costs(): RequestCosts {
    return {
      takesBatches: this.#takesBatches,
      bytesPerRequest: this.#takesBatches ? 0 : (this.#pace?.bytesPerRequest ?? 0),
    };
  }

  /** Settles the size, and gives the first bytes. A page of another origin is seldom told it, but the root ends an archive. */
  async open(headBytes: number): Promise<Uint8Array> {
    const rootEnd = (): number => endOf(rootPlaceIn(this.#head));
    if (!this.#isSizeTold && rootEnd() === this.#head.length) this.size = rootEnd();
    this.#head = await this.read(0, headBytes);
    if (this.#head.length < headBytes) this.size = this.#head.length;
    if (this.size === UNKNOWN) this.size = (await this.#readRoot()) ? rootEnd() : await this.#findEnd();
    return this.#head;
  }

  /** Fewer bytes only where the file ends. */
  async read(offset: number, length: number, signal?: AbortSignal): Promise<Uint8Array> {
    if (offset === this.#root?.offset && length === this.#root.bytes.length) return this.#root.bytes;
    const stop = Math.min(offset + length, this.size);
    const known = this.#head.subarray(offset, stop);
    const parts = known.length > 0 ? [known] : [];
    for (let at = offset + known.length; at < stop; ) {
      const part = await this.#readSome(at, stop - at, signal);
      if (part.length === 0) break;
      parts.push(part);
      at += part.length;
    }
    return parts.length === 1 ? parts[0] : joinBytes(parts);
  }

  async readBatch(ranges: readonly ByteRange[], signal?: AbortSignal): Promise<Uint8Array[] | undefined> {
    const reply = await this.#resource.getParts(ranges, signal);
    const isSame = reply && (await this.#versions.judge(reply)) === "same";
    const parts = isSame ? rangesIn(reply.bytes, ranges, this.size) : undefined;
    if (parts) this.#versions.remember(ranges[0][0], parts[0]);
    else this.#takesBatches = false;
    return parts;
  }

  /** As much as the host sends at once. */
  async #readSome(offset: number, length: number, signal: AbortSignal | undefined): Promise<Uint8Array> {
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const started = performance.now();
      const reply = await this.#resource.get([offset, length], signal);
      this.#pace?.note(reply.bytes.length, performance.now() - started);
      if (reply.status === 416 && this.size === UNKNOWN) return reply.bytes;
      const verdict = this.#hasOtherSize(reply) ? "changed" : await this.#versions.judge(reply);
      if (verdict === "changed") break;
      if (verdict === "same") return this.#take(reply, offset, length);
    }
    const { name } = this.#resource;
    throw new InputError(`${name} changed on its host while it was being read. Open it again.`, {
      file: name,
      code: "FILE_CHANGED",
    });
  }

  #take(reply: Reply, offset: number, length: number): Uint8Array {
    const part = partOf(reply, offset, length);
    if (part.length > 0) this.#versions.remember(offset, part);
    else if (reply.status === 206)
      throw this.#resource.failure(`its host sends other bytes than those asked for, from ${offset} on`);
    return part;
  }

  #hasOtherSize({ status, headers, bytes }: Reply): boolean {
    const size = status === 200 ? bytes.length : contentRangeOf(headers).size;
    return status === 416 || (this.#isSizeTold && (size ?? this.size) !== this.size);
  }

  /** Whether it is where the head says, and sound. */
  async #readRoot(): Promise<boolean> {
    const { offset, length } = rootPlaceIn(this.#head);
    const bytes = await this.read(offset, length);
    if (length > 0 && isIntact(bytes)) this.#root = { offset, bytes };
    return this.#root !== undefined;
  }

  /** Of a file that is damaged, or no archive: by asking for single bytes, ever further out and then by halves. */
  async #findEnd(): Promise<number> {
    let [least, most] = [this.#head.length, UNKNOWN];
    while (least < most) {
      const size = most === UNKNOWN ? 4 * least : Math.ceil((least + most) / 2);
      if ((await this.read(size - 1, 1)).length > 0) least = size;
      else most = size - 1;
    }
    return least;
  }
}

function rootPlaceIn(head: Uint8Array): Place {
  return isArchive(head) && head.length >= SCHEMA_AT ? pointerIn(head) : { offset: 0, length: 0 };
}

function endOf({ offset, length }: Place): number {
  return offset + length;
}
