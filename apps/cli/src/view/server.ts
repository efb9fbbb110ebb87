import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { pipeline } from "node:stream/promises";
import type { ReadOptions, Source } from "@mrpyca/io";
import { InputError } from "@mrpyca/series";

interface Served {
  source: Source;
  options: ReadOptions;
}

type Assets = Map<string, Buffer | string>;

const LOOPBACK = "127.0.0.1";
/** A browser leaves this port out of the name that it sends. */
const DEFAULT_PORT = 80;
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".txt": "text/plain",
};
const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
};

/** Serves the explorer's own files and the one recording, and returns the address. No request ever names a path on disk. */
export async function serveExplorer(port: number, file: Served | undefined): Promise<string> {
  const assets = loadAssets(file);
  const server = createServer((request, response) => {
    if (isForLocalhost(request, (server.address() as AddressInfo).port)) respond(request, response, assets, file);
    else send(response, 403, "This server answers only to localhost.");
  });
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    const busy = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
    throw new InputError(
      `Port ${port} ${busy ? "is already in use" : "cannot be opened"}. Choose another with --port, or leave that out.`,
    );
  }
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}

/** The explorer is a built page. The command serves its files, and runs none of its code. */
function loadAssets(file: Served | undefined): Assets {
  const folder = new URL(".", import.meta.resolve("@mrpyca/explorer/index.html"));
  const assets: Assets = new Map(readdirSync(folder).map((name) => [`/${name}`, readFileSync(new URL(name, folder))]));
  if (file) {
    assets.set("/start.json", JSON.stringify({ name: file.source.name, url: "recording", options: file.options }));
  }
  return assets;
}

/** A page elsewhere can point its own name at this machine, but cannot change the name that the browser sends. */
function isForLocalhost({ headers }: IncomingMessage, port: number): boolean {
  const suffix = port === DEFAULT_PORT ? "" : `:${port}`;
  return headers.host === LOOPBACK + suffix || headers.host === `localhost${suffix}`;
}

function respond({ url = "", method }: IncomingMessage, response: ServerResponse, assets: Assets, file?: Served): void {
  const path = url.split("?")[0].replace(/^\/$/, "/index.html");
  if (method !== "GET" && method !== "HEAD") {
    send(response, 405, "Only GET is allowed.");
  } else if (file && path === "/recording") {
    response.writeHead(200, { ...HEADERS, "Content-Type": "application/octet-stream" });
    // On a failure the connection is cut, which the page reports.
    pipeline(file.source.open(), response).catch(() => {});
  } else if (assets.has(path)) {
    send(response, 200, assets.get(path), TYPES[extname(path)]);
  } else {
    send(response, 404, "Not found.");
  }
}

function send(response: ServerResponse, status: number, body: Buffer | string | undefined, type = "text/plain"): void {
  response.writeHead(status, { ...HEADERS, "Content-Type": `${type}; charset=utf-8` }).end(body);
}
