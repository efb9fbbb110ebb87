// A server on loopback for a fixed list of contents. No request ever names a path on disk.

import { once } from "node:events";
import { createServer, type IncomingMessage, type OutgoingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { pipeline } from "node:stream/promises";
import { InputError } from "@mrpyca/series";
import { showOption } from "@mrpyca/series/internal";
import parseRange from "range-parser";
import { collect } from "../../outputs/write.js";
import type { Content, Opened } from "./content.js";
import { PAGE_FILE } from "./page.js";

/** By path, without its first slash. */
type Routes = ReadonlyMap<string, Content>;

const LOOPBACK = "127.0.0.1";
const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
};
const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
};
/** What `parseRange` gives for ranges that all lie past the end. */
const UNSATISFIABLE = -1;
/** A reply of several parts is made in memory. */
const MOST_PARTS = { count: 256, bytes: 2 ** 24 };

export async function serve(
  port: number,
  routes: Routes,
  warn: (warning: string) => void,
): Promise<{ url: string; close(): Promise<void> }> {
  const server = createServer((request, response) => {
    if (!isForLocalhost(request)) {
      refuse(response, 403, "This server answers only to localhost.");
      return;
    }
    respond(request, response, routes).catch((error) => {
      if (error instanceof InputError) warn(error.message);
      fail(response);
    });
  });
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    const busy = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
    throw new InputError(
      `Port ${port} ${busy ? "is already in use" : "cannot be opened"}. Choose another with ${showOption("port")}, or leave that out.`,
      { option: "port" },
    );
  }
  const close = (): Promise<void> =>
    new Promise((closed) => {
      server.close(() => closed());
      server.closeAllConnections();
    });
  return { url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`, close };
}

/**
 * A page elsewhere can point its own name at this machine, but cannot change the name that the browser sends. The port
 * may be any, as at the near end of a tunnel.
 */
function isForLocalhost({ headers }: IncomingMessage): boolean {
  return /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i.test(headers.host ?? "");
}

async function respond(request: IncomingMessage, response: ServerResponse, routes: Routes): Promise<void> {
  const { url = "", method } = request;
  const path = url.split("?")[0].slice(1) || PAGE_FILE;
  const content = routes.get(path);
  if (method !== "GET" && method !== "HEAD") return refuse(response, 405, "Only GET is allowed.");
  if (!content) return refuse(response, 404, "Not found.");
  const opened = await content();
  try {
    await send(request, response, opened, TYPES[extname(path)] ?? "application/octet-stream");
  } finally {
    await opened.close?.();
  }
}

async function send(request: IncomingMessage, response: ServerResponse, opened: Opened, type: string): Promise<void> {
  const { size } = opened;
  const etag = `"${opened.version}"`;
  const ranges = rangesIn(request, size, etag);
  if (ranges === UNSATISFIABLE)
    return refuse(response, 416, "That is past the end.", { "Content-Range": `bytes */${size}` });
  const headers = {
    ...HEADERS,
    "Accept-Ranges": "bytes",
    "X-Multipart-Ranges": "yes",
    "Content-Type": type,
    ETag: etag,
  };
  if (ranges.length > 1) return sendParts(response, opened, ranges, headers);
  const [range] = ranges;
  const [first, stop] = range ? [range.start, range.end + 1] : [0, size];
  response.writeHead(range ? 206 : 200, {
    ...headers,
    "Content-Length": stop - first,
    ...(range && { "Content-Range": `bytes ${first}-${stop - 1}/${size}` }),
  });
  if (request.method === "HEAD" || size === 0) response.end();
  else await pipeline(opened.read(first, stop), response);
}

/** As multipart/byteranges. */
async function sendParts(
  response: ServerResponse,
  opened: Opened,
  ranges: readonly parseRange.Range[],
  headers: OutgoingHttpHeaders,
): Promise<void> {
  const boundary = crypto.randomUUID();
  const partOf = async ({ start, end }: parseRange.Range): Promise<Uint8Array[]> => [
    Buffer.from(`\r\n--${boundary}\r\nContent-Range: bytes ${start}-${end}/${opened.size}\r\n\r\n`),
    await collect(opened.read(start, end + 1)),
  ];
  const body = Buffer.concat([
    ...(await Promise.all(ranges.map(partOf))).flat(),
    Buffer.from(`\r\n--${boundary}--\r\n`),
  ]);
  const type = `multipart/byteranges; boundary=${boundary}`;
  response.writeHead(206, { ...headers, "Content-Length": body.length, "Content-Type": type }).end(body);
}

/** None for the whole, which is also the answer to too many parts, and to ranges of an earlier version. */
function rangesIn({ headers }: IncomingMessage, size: number, etag: string): parseRange.Range[] | typeof UNSATISFIABLE {
  if (!headers.range?.startsWith("bytes=") || (headers["if-range"] ?? etag) !== etag) return [];
  const ranges = parseRange(size, headers.range, { combine: true });
  // More last bytes than there are, are all of them.
  if (ranges === UNSATISFIABLE) return /^bytes=-0*[1-9]/.test(headers.range) ? [] : ranges;
  if (!Array.isArray(ranges)) return [];
  const bytes = ranges.reduce((sum, { start, end }) => sum + end + 1 - start, 0);
  return ranges.length > 1 && (ranges.length > MOST_PARTS.count || bytes > MOST_PARTS.bytes) ? [] : ranges;
}

/** A reply that has begun is cut, which the page reports. A browser that stops listening is no failure. */
function fail(response: ServerResponse): void {
  if (response.headersSent) response.destroy();
  else refuse(response, 410, "It cannot be read any more.");
}

function refuse(response: ServerResponse, status: number, reason: string, headers: OutgoingHttpHeaders = {}): void {
  response.writeHead(status, { ...HEADERS, ...headers, "Content-Type": TYPES[".txt"] }).end(reason);
}
