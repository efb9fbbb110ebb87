// What lies at a URL. A request for it is tried again where that may help, and otherwise fails with its cause.
import { InputError, MrpycaError } from "@mrpyca/series";
import { onAbort, sleep } from "../abort.js";
import { type ByteRange, isMultipart, rangeHeaderOf } from "./byte-ranges.js";
import { exchange, type HttpRequest, isWhole, Refusal, type Reply } from "./exchange.js";
import { inHostsTurn, type Pause } from "./host-turns.js";
import { pageUrl, whyWithheld } from "./in-page.js";
import { checkFetch, checkHeaders, type HttpOptions } from "./options.js";
import { hasBarePassword, withoutSecrets } from "./urls.js";

/** About the pauses before each further try. They vary, so that many requests do not all come back at once. */
const RETRY_MS = [100, 400, 1600];
/** A host that says when to come back is asked so often, and waited for so long in all. */
const RETRY_AFTER = { tries: 10, milliseconds: 120_000 };
const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];

/** Why a try failed, and when the host wants the next. */
interface Setback {
  readonly cause: string;
  /** `fetch` gave no reply at all. */
  readonly isUnanswered?: boolean;
  readonly retryAfterMs?: number | undefined;
}

export class Resource {
  readonly name: string;
  readonly #request: Pick<HttpRequest, "url" | "fetch" | "headers">;
  readonly #signal: AbortSignal | undefined;

  constructor(given: string | URL, name: string, options: HttpOptions) {
    const fetch = checkFetch(options.fetch);
    const url = parseUrl(given, name, fetch !== undefined);
    const headers = { ...basicAuthorization(url), ...checkHeaders(options.headers, "headers") };
    [url.username, url.password] = ["", ""];
    this.name = name;
    this.#request = { url, headers, fetch: fetch ?? ((address, init) => globalThis.fetch(address, init)) };
    this.#signal = options.signal;
  }

  /** Whether it is on the host of the page that asks. For any other, a browser would first ask leave to send several ranges. */
  get isOfPage(): boolean {
    return pageUrl()?.origin === this.#request.url.origin;
  }

  /** A reply with the status 200, 206 or 416. Without a range, it is for the whole. */
  get(range?: ByteRange, signal?: AbortSignal): Promise<Reply> {
    return this.#inTurn(range && [range], signal, (request, resumed, pause) => this.#persist(request, resumed, pause));
  }

  /** One try for a reply with several parts. Undefined after any other outcome, as where the host would send the whole. */
  getParts(ranges: readonly ByteRange[], signal?: AbortSignal): Promise<Reply | undefined> {
    return this.#inTurn(ranges, signal, async (request, resumed) => {
      await resumed();
      return exchange({ ...request, wants: isMultipart }).catch(() => {
        request.signal.throwIfAborted();
        return undefined;
      });
    });
  }

  failure(cause: string, code: "HTTP_ERROR" | "NOT_FOUND" = "HTTP_ERROR"): InputError {
    return new InputError(`Cannot read ${this.name}: ${cause}.`, { file: this.name, code });
  }

  async #inTurn<Result>(
    ranges: readonly ByteRange[] | undefined,
    signal: AbortSignal | undefined,
    send: (request: HttpRequest, resumed: () => Promise<void>, pause: Pause) => Promise<Result>,
  ): Promise<Result> {
    const stop = new AbortController();
    const unwatch = onAbort([this.#signal, signal], (reason) => stop.abort(reason));
    const request = { ...this.#request, range: ranges && rangeHeaderOf(ranges), signal: stop.signal };
    try {
      stop.signal.throwIfAborted();
      const host = request.url.protocol + request.url.host;
      return await inHostsTurn(host, stop.signal, (resumed, pause) => send(request, resumed, pause));
    } finally {
      unwatch();
    }
  }

  async #persist(request: HttpRequest, resumed: () => Promise<void>, pause: Pause): Promise<Reply> {
    let waitedMs = 0;
    for (let tries = 1; ; tries++) {
      await resumed();
      const outcome = await this.#try(request);
      if ("status" in outcome) return outcome;
      const { cause, retryAfterMs } = outcome;
      if (tries > (retryAfterMs === undefined ? RETRY_MS.length : RETRY_AFTER.tries))
        throw await this.#lastFailure(request, outcome, tries);
      if (retryAfterMs !== undefined) {
        waitedMs += retryAfterMs;
        if (waitedMs > RETRY_AFTER.milliseconds)
          throw this.failure(`${cause}, and asks to try again in ${Math.ceil(retryAfterMs / 1000)} s`);
        pause(retryAfterMs);
      }
      await sleep(RETRY_MS[Math.min(tries, RETRY_MS.length) - 1] * (0.75 + Math.random() / 2), request.signal);
    }
  }

  async #try(request: HttpRequest): Promise<Reply | Setback> {
    const reply = await exchange(request).catch((error): Setback => {
      request.signal.throwIfAborted();
      if (error instanceof MrpycaError) throw error;
      if (error instanceof Refusal) throw this.failure(error.message);
      return { cause: `the connection failed (${causeOf(error)})`, isUnanswered: error instanceof TypeError };
    });
    if (!("status" in reply)) return reply;
    const { status } = reply;
    if (status === 200 || status === 206) return reply;
    if (status === 416) return { ...reply, bytes: new Uint8Array(0) };
    const cause = `its host answers ${status}`;
    if (PASSING_STATUSES.includes(status)) return { cause, retryAfterMs: retryAfterMsOf(reply) };
    if (status === 401 || status === 403) throw this.failure(`${cause}, so it wants a key, or one that is valid`);
    throw this.failure(cause, status === 404 || status === 410 ? "NOT_FOUND" : "HTTP_ERROR");
  }

  async #lastFailure(request: HttpRequest, { cause, isUnanswered }: Setback, tries: number): Promise<InputError> {
    const withheld = isUnanswered ? await whyWithheld(request) : undefined;
    if (withheld) return this.failure(withheld);
    return new InputError(`Cannot read ${this.name}, after ${tries} tries: ${cause}.`, {
      file: this.name,
      code: "HTTP_ERROR",
    });
  }
}

/** All of a file. */
export async function fetchUrl(url: string, name: string, options: HttpOptions): Promise<Uint8Array> {
  const resource = new Resource(url, name, options);
  const { status, headers, bytes } = await resource.get();
  if (status === 200 || isWhole(headers)) return bytes;
  throw resource.failure("its host sends only a part, where all was asked for");
}

/** Only a caller's own fetch can know what to do with a bucket's address. */
function parseUrl(given: string | URL, name: string, hasOwnFetch: boolean): URL {
  const base = pageUrl()?.href;
  const url = URL.canParse(String(given), base) && !hasBarePassword(String(given)) ? new URL(given, base) : undefined;
  if (url?.protocol === "s3:" && !hasOwnFetch) {
    throw new InputError(`${name} is in a bucket. Read it with the package mrpyca in Node, or by a presigned URL.`, {
      file: name,
      code: "NEEDS_NODE",
    });
  }
  if (url && url.protocol !== "file:") return url;
  const advice = /^https?:/i.test(name)
    ? "In a password, write / ? # and @ as %2F %3F %23 and %40."
    : "Open a file with openArchiveFile of @mrpyca/store/node.";
  throw new InputError(`${name} is not a URL that can be fetched. ${advice}`, { file: name });
}

/** `fetch` refuses a URL with a user in it. Its parts are ASCII, with each other byte escaped. */
function basicAuthorization({ username, password }: URL): { authorization?: string } {
  if (username === "" && password === "") return {};
  const bytes = `${username}:${password}`.replace(/%([\da-f]{2})/gi, (_, hex) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  return { authorization: `Basic ${btoa(bytes)}` };
}

/** A date is held against the host's own clock, where it tells that. */
function retryAfterMsOf({ headers }: Reply): number | undefined {
  const told = headers.get("retry-after")?.trim() ?? "";
  if (/^\d+$/.test(told)) return 1000 * Number(told);
  const wait = Date.parse(told) - (Date.parse(headers.get("date") ?? "") || Date.now());
  return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}

/** The innermost reason, with no secret of a URL that it may quote. */
export function causeOf(error: unknown): string {
  const { message, code, cause } = Object(error) as Error & { code?: string };
  if (cause instanceof Error) return causeOf(cause);
  return String(message || code || error).replace(/\w+:\/\/\S+/g, withoutSecrets);
}
