// One try of a request: through its redirects, to the last byte of its reply.
import { onAbort, unlessAborted } from "../abort.js";
import { joinBytes } from "../join-bytes.js";
import type { Fetch } from "./options.js";

/** A try is given up when nothing comes for this long. */
const SILENCE_MS = 30_000;
const REDIRECTS = [301, 302, 303, 307, 308];
const MOST_REDIRECTS = 20;
/** A browser's cache lets the requests for one URL through one at a time, and may hold ranges of an earlier version. */
const BYPASS = "no-store";

export interface HttpRequest {
  readonly url: URL;
  readonly fetch: Fetch;
  /** The caller's own, which may be credentials. */
  readonly headers: Readonly<Record<string, string>>;
  /** The value of the Range header. Of our own, only that is sent, since any other would cost a browser a further request. */
  readonly range: string | undefined;
  readonly signal: AbortSignal;
  /** The body of any other reply is not read. */
  wants?(status: number, headers: Reply["headers"]): boolean;
}

export interface Reply {
  readonly status: number;
  readonly headers: Pick<Headers, "get">;
  readonly bytes: Uint8Array;
}

/** A fault that a further try would meet again. Its message is the end of a sentence. */
export class Refusal extends Error {}

/** A reply that began, and did not end. */
class BrokenOff extends Error {}

/** What `fetch` throws, it throws too. */
export async function exchange(request: HttpRequest): Promise<Reply> {
  const attempt = new AbortController();
  const unwatch = onAbort([request.signal], (reason) => attempt.abort(reason));
  let timer: ReturnType<typeof setTimeout> | undefined;
  const restartTimer = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => attempt.abort(new Error("its host fell silent")), SILENCE_MS);
  };
  const receive = async (): Promise<Reply> => {
    const response = await followRedirects({ ...request, signal: attempt.signal });
    if (request.wants?.(response.status, response.headers) === false)
      throw new Refusal("its host sends another kind of reply");
    return readReply(response, restartTimer);
  };
  try {
    restartTimer();
    // A caller's fetch may ignore the signal.
    return await unlessAborted(receive(), attempt.signal);
  } catch (error) {
    attempt.abort();
    throw error;
  } finally {
    clearTimeout(timer);
    unwatch();
  }
}

/** The platform drops Authorization on the way to another origin, and no other header. So with any other, we lead the way. */
async function followRedirects({ url: first, fetch, headers: own, range, signal }: HttpRequest): Promise<Response> {
  let [url, headers] = [first, own];
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const redirect = Object.keys(headers).some((name) => name !== "authorization") ? "manual" : "follow";
    const response = await fetch(url.href, {
      headers: { ...headers, ...(range && { range }) },
      cache: BYPASS,
      redirect,
      signal,
    });
    const next = targetOf(response, url);
    if (!next) return response;
    await response.body?.cancel();
    if (next.origin !== url.origin) headers = {};
    url = next;
  }
  throw new Refusal(`its host redirects more than ${MOST_REDIRECTS} times`);
}

/** Undefined unless it is a redirect. */
function targetOf({ type, status, headers }: Response, from: URL): URL | undefined {
  if (type === "opaqueredirect")
    throw new Refusal("its host redirects, and a page would pass its headers on. Give the URL that it leads to");
  const location = REDIRECTS.includes(status) ? headers.get("location") : null;
  if (location === null) return undefined;
  const target = URL.canParse(location, from.href) ? new URL(location, from) : undefined;
  if (target && /^https?:$/.test(target.protocol)) return target;
  throw new Refusal("its host redirects to what is no web address");
}

async function readReply({ status, headers, body }: Response, onChunk: () => void): Promise<Reply> {
  const encoding = headers.get("content-encoding");
  const isEncoded = status === 206 && isCompression(encoding);
  if (isEncoded && !isWhole(headers)) throw new Refusal(storedEncoded(`Content-Encoding: ${encoding}`));
  const chunks: Uint8Array[] = [];
  const reader = body?.getReader();
  try {
    for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
      chunks.push(next.value);
      onChunk();
    }
  } catch (cause) {
    throw new BrokenOff("the reply broke off", { cause });
  }
  const bytes = joinBytes(chunks);
  if (isEncoded) return { status: 200, headers, bytes };
  // From a page of another origin, the encoding is hidden and the length is not.
  if (status === 206 && Number(headers.get("content-length") ?? bytes.length) !== bytes.length)
    throw new Refusal(storedEncoded("a Content-Encoding such as gzip"));
  return { status, headers, bytes };
}

/** Of a Content-Encoding. Uploads also leave such as "aws-chunked" or "utf-8" there, on bytes that are as they were. */
export function isCompression(encoding: string | null | undefined): boolean {
  return /\b(gzip|deflate|br|zstd|compress)\b/i.test(encoding ?? "");
}

export function storedEncoded(encoding: string): string {
  return `it is stored with ${encoding}, so no part of it can be read alone. Upload it again without that`;
}

/** Where a part starts, and the size of the whole. Either is undefined if the host, or the browser, does not tell. */
export function contentRangeOf(headers: Reply["headers"]): { first?: number; stop?: number; size?: number } {
  const [, first, last, size] = /^bytes[ =](?:(\d+)-(\d+)|\*)\/(\d+)?/i.exec(headers.get("content-range") ?? "") ?? [];
  return {
    ...(first !== undefined && { first: Number(first), stop: Number(last) + 1 }),
    ...(size !== undefined && { size: Number(size) }),
  };
}

export function isWhole(headers: Reply["headers"]): boolean {
  const { first, stop, size } = contentRangeOf(headers);
  return first === 0 && stop === size;
}
