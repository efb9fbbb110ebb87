// A browser tells a page only that a request has failed. Other requests show why.
import { onAbort } from "../abort.js";
import { type HttpRequest, storedEncoded } from "./exchange.js";

/** A host that is there begins its reply within this time. */
const PROBE_MS = 5000;

/** Undefined outside a browser. */
export function pageUrl(): { href: string; origin: string } | undefined {
  return (globalThis as { location?: { href: string; origin: string } }).location;
}

/** Why the browser kept a reply from the page, as the end of a sentence. Undefined if there was none to keep. */
export async function whyWithheld(request: HttpRequest): Promise<string | undefined> {
  const { url, headers, range } = request;
  const page = pageUrl();
  if (!page) return undefined;
  const redirect = Object.keys(headers).length > 0 ? "error" : "follow";
  if (range && (await isAnswered(request, { headers, redirect })))
    return `its host sends it whole but in no parts. Most likely ${storedEncoded("a Content-Encoding such as gzip")}`;
  // This fails only if no host is there, since the page does not get to see the reply.
  if (page.origin === url.origin || !(await isAnswered(request, { mode: "no-cors" }))) return undefined;
  const allowed = Object.keys(headers).length > 0 ? " and Access-Control-Allow-Headers" : "";
  return `its host answers, but does not let a page of ${page.origin} read it (CORS). Have it send Access-Control-Allow-Origin${allowed}`;
}

/** The body is not waited for. */
async function isAnswered({ url, fetch, signal }: HttpRequest, init: RequestInit): Promise<boolean> {
  const probe = new AbortController();
  const unwatch = onAbort([signal, AbortSignal.timeout(PROBE_MS)], () => probe.abort());
  try {
    await fetch(url.href, { ...init, cache: "no-store", signal: probe.signal });
    return true;
  } catch {
    signal.throwIfAborted();
    return false;
  } finally {
    unwatch();
    probe.abort();
  }
}
