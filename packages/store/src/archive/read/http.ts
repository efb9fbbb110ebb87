// Ranges of a file on any static host. Only the Range header is sent, since any other would cost a browser a further request.
import { InputError } from "@mrpyca/series";
import { joinBytes } from "../../join-bytes.js";
import type { RangeSource } from "./range-source.js";

/** The pauses before each further try. */
const RETRY_MS = [100, 400, 1600];
/** A request is given up when nothing comes for this long. */
const SILENCE_MS = 30_000;
/** A browser's cache lets the requests for one URL through one at a time, and may hold ranges of an earlier version. */
const BYPASS = "no-store";
const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];

interface Reply {
  readonly status: number;
  readonly headers: Headers;
  readonly bytes: Uint8Array;
}

/** The whole file, if it is no longer than its head or the host ignores ranges. */
export async function openUrl(url: string | URL, name: string, headBytes: number): Promise<RangeSource | Uint8Array> {
  checkUrl(url, name);
  const first = await request(url, name, "GET", [0, headBytes]);
  if (first.status !== 206 || first.bytes.length < headBytes) return first.bytes;
  // A host of another origin may hide Content-Range from a page.
  const size = sizeIn(first) ?? Number((await request(url, name, "HEAD")).headers.get("content-length"));
  if (!(size >= headBytes))
    throw new InputError(`Cannot read ${name}: its host does not tell its size.`, { file: name, code: "HTTP_ERROR" });
  return {
    size,
    async read(offset, length) {
      if (offset + length <= headBytes) return first.bytes.subarray(offset, offset + length);
      const known = first.bytes.subarray(offset);
      const reply = await request(url, name, "GET", [offset + known.length, length - known.length]);
      if (reply.status === 416 || versionOf(reply) !== versionOf(first) || (sizeIn(reply) ?? size) !== size) {
        throw new InputError(`${name} changed on its host while it was being read. Open it again.`, {
          file: name,
          code: "FILE_CHANGED",
        });
      }
      if (reply.status !== 206) return reply.bytes.subarray(offset, offset + length);
      return known.length > 0 ? joinBytes([known, reply.bytes]) : reply.bytes;
    },
  };
}

function checkUrl(url: string | URL, name: string): void {
  const base = (globalThis as { location?: { href: string } }).location?.href;
  if (URL.canParse(String(url), base) && new URL(url, base).protocol !== "file:") return;
  throw new InputError(
    `${name} is not a URL that can be fetched. Open a file with openArchiveFile of @mrpyca/store/node.`,
    { file: name },
  );
}

function sizeIn({ headers }: Reply): number | undefined {
  return Number(/\/(\d+)$/.exec(headers.get("content-range") ?? "")?.[1]) || undefined;
}

function versionOf({ headers }: Reply): string | null {
  return headers.get("etag")?.replace(/^W\//, "") ?? headers.get("last-modified");
}

async function request(
  url: string | URL,
  name: string,
  method: string,
  range?: [offset: number, length: number],
): Promise<Reply> {
  const headers: Record<string, string> = range ? { range: `bytes=${range[0]}-${range[0] + range[1] - 1}` } : {};
  for (let tries = 1; ; tries++) {
    const reply = await fetchWhole(url, { method, headers, cache: BYPASS }).catch(causeOf);
    if (typeof reply !== "string" && !PASSING_STATUSES.includes(reply.status)) return accepted(reply, name);
    if (tries > RETRY_MS.length) {
      const cause = typeof reply === "string" ? reply : `its host answers ${reply.status}`;
      throw new InputError(`Cannot read ${name}, after ${tries} tries: ${cause}.`, { file: name, code: "HTTP_ERROR" });
    }
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS[tries - 1]));
  }
}

function accepted(reply: Reply, name: string): Reply {
  if (reply.status === 416) return { ...reply, bytes: new Uint8Array(0) };
  if (reply.status === 200 || reply.status === 206) return reply;
  throw new InputError(`Cannot read ${name}: its host answers ${reply.status}.`, {
    file: name,
    code: reply.status === 404 ? "NOT_FOUND" : "HTTP_ERROR",
  });
}

async function fetchWhole(url: string | URL, init: RequestInit): Promise<Reply> {
  const controller = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const restartTimer = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => controller.abort(new Error("its host fell silent")), SILENCE_MS);
  };
  try {
    restartTimer();
    const { status, headers, body } = await fetch(url, { ...init, signal: controller.signal });
    const chunks: Uint8Array[] = [];
    const reader = body?.getReader();
    for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
      chunks.push(next.value);
      restartTimer();
    }
    return { status, headers, bytes: joinBytes(chunks) };
  } finally {
    clearTimeout(timer);
  }
}

function causeOf(error: Error): string {
  const { message, code } = (error.cause ?? error) as Error & { code?: string };
  return `the connection failed (${message || code})`;
}

/** Whether what is given for a path is on a host instead. */
export function isUrl(path: string): boolean {
  return /^https?:\/\//i.test(path);
}

/** All of a file. */
export async function fetchUrl(url: string, name: string): Promise<Uint8Array> {
  checkUrl(url, name);
  return (await request(url, name, "GET")).bytes;
}
