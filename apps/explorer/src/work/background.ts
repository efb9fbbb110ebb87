// The page's side of the protocol.
import { loadEmbedded } from "../page/embedded.js";
import { showWork } from "../page/status.js";
import type { Asker } from "./asker.js";
import type { Figurer } from "./figurer.js";
import type { Call, Reply, Report } from "./protocol.js";
import type { Reader } from "./reader.js";
import type { Solver } from "./solver.js";
import type { Unpacker } from "./unpacker.js";
import type { Viewer } from "./viewer.js";

interface Services {
  asker: typeof Asker;
  figurer: typeof Figurer;
  reader: typeof Reader;
  solver: typeof Solver;
  unpacker: typeof Unpacker;
  viewer: typeof Viewer;
}

type SetupOf<Name extends keyof Services> =
  ConstructorParameters<Services[Name]> extends [Report, ...infer Rest] ? Rest : never;
type ArgumentsOf<Method> = Method extends (...args: infer Arguments) => unknown ? Arguments : never;
type ResultOf<Method> = Method extends (...args: never[]) => infer Result ? Awaited<Result> : never;

export class Cancelled extends Error {}

export function inBackground<Name extends keyof Services>(
  service: Name,
  ...args: SetupOf<Name>
): Background<InstanceType<Services[Name]>> {
  return new Background({ service, args });
}

/** A worker that does one task at a time. Solvers cannot be interrupted, so cancelling ends it and the next task starts another. */
export class Background<Service> {
  readonly #setup: NonNullable<Call["setup"]>;
  #worker: Worker | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #stopped = new AbortController();

  constructor(setup: NonNullable<Call["setup"]>) {
    this.#setup = setup;
  }

  /** Any `label` is shown while it runs. */
  run<Method extends keyof Service & string>(
    label: string | undefined,
    method: Method,
    args: ArgumentsOf<Service[Method]>,
    onPartial?: (partial: ResultOf<Service[Method]>) => void,
  ): Promise<ResultOf<Service[Method]>> {
    const { signal } = this.#stopped;
    const turn = this.#queue.then(async () => {
      if (signal.aborted) throw new Cancelled();
      const shown = label === undefined ? undefined : showWork(label, () => this.cancel());
      const report: Report = ({ partial, ...progress }) => {
        shown?.advance(progress);
        if (partial !== undefined) onPartial?.(partial as never);
      };
      return this.#call({ method, args }, signal, report).finally(shown?.end);
    });
    this.#queue = turn.catch(() => {});
    return turn as Promise<never>;
  }

  cancel(): void {
    this.#stopped.abort();
    this.#stopped = new AbortController();
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  async #call(call: Omit<Call, "setup">, signal: AbortSignal, report: Report): Promise<unknown> {
    const script = await scriptFor(this.#setup.service);
    if (signal.aborted) throw new Cancelled();
    const setup = this.#worker ? undefined : this.#setup;
    this.#worker ??= new Worker(script);
    return ask(this.#worker, { ...call, setup }, signal, report);
  }
}

const scripts = new Map<"viewer" | "worker", string>();

/** The address of the script that has a service. */
async function scriptFor(service: string): Promise<string> {
  const name = service === "viewer" || service === "figurer" ? "viewer" : "worker";
  if (!scripts.has(name)) {
    const source = name === "viewer" ? VIEWER_SOURCE : await loadEmbedded(name);
    scripts.set(name, URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
  }
  return scripts.get(name) as string;
}

function ask(worker: Worker, call: Call, signal: AbortSignal, report: Report): Promise<unknown> {
  return new Promise((resolve, reject) => {
    signal.onabort = () => reject(new Cancelled());
    worker.onerror = ({ message }) =>
      reject(new Error(`The work stopped: ${message ?? "the browser may be out of memory"}.`));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (signal.aborted) return;
      if ("progress" in data) report(data.progress);
      else if ("error" in data) reject(new Error(data.error));
      else resolve(data.result);
    };
    worker.postMessage(call);
  });
}
