// A plain file server on loopback, which counts what it sends and can be made to misbehave.
import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";

export interface StaticHost {
  readonly url: string;
  /** By path, as in `/a.mrp`. */
  readonly files: Map<string, Uint8Array>;
  requests: number;
  /** Of the bodies. */
  bytes: number;
  etag: string;
  ignoresRanges: boolean;
  /** This many of the next replies break off half way. */
  drops: number;
  /** How long each request waits for its reply. */
  delayMs: number;
  close(): Promise<void>;
}

const TYPES: Record<string, string> = { html: "text/html", js: "text/javascript", css: "text/css" };

export async function startStaticHost(files: Record<string, Uint8Array>): Promise<StaticHost> {
  const server = createServer((request, response) => {
    if (host.delayMs > 0) setTimeout(answer, host.delayMs, host, request, response);
    else answer(host, request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const host: StaticHost = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    files: new Map(Object.entries(files)),
    requests: 0,
    bytes: 0,
    etag: '"1"',
    ignoresRanges: false,
    drops: 0,
    delayMs: 0,
    async close() {
      server.closeAllConnections();
      await once(server.close(), "close");
    },
  };
  return host;
}

/** A folder's files, by the paths that they have on a host under `prefix`. */
export function filesOfFolder(folder: string, prefix = "/"): Record<string, Uint8Array> {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [prefix + name, readFileSync(join(folder, name))]));
}

function answer(host: StaticHost, { url = "", headers }: IncomingMessage, response: ServerResponse): void {
  host.requests++;
  const file = host.files.get(url);
  if (!file) return void response.writeHead(404).end();
  const range = host.ignoresRanges ? null : /^bytes=(\d+)-(\d+)$/.exec(headers.range ?? "");
  const first = Number(range?.[1] ?? 0);
  const body = range ? file.subarray(first, Number(range[2]) + 1) : file;
  response.writeHead(range ? 206 : 200, {
    etag: host.etag,
    "content-type": TYPES[url.split(".").pop() ?? ""] ?? "application/octet-stream",
    "content-length": body.length,
    ...(range && { "content-range": `bytes ${first}-${first + body.length - 1}/${file.length}` }),
  });
  host.bytes += body.length;
  if (host.drops === 0) return void response.end(body);
  host.drops--;
  response.write(body.subarray(0, body.length >> 1), () => response.destroy());
}
