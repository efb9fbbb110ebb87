import { showWork } from "../page/status.js";
import type { Report, Tasks } from "./tasks.js";

export interface Call {
  task: keyof Tasks;
  args: unknown[];
}

export type Reply = { result: unknown } | { error: string } | { progress: Parameters<Report>[0] };

export class Cancelled extends Error {}

const WORKER_URL = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

/** A worker that does one task at a time. Solvers cannot be interrupted, so cancelling ends it and the next task starts another. */
export class Background {
  readonly #setup: Call;
  #worker: Worker | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #stopped = new AbortController();
  /** What the setup returned. */
  #prepared: unknown;

  /** `setup` gives each new worker its data. */
  constructor(setup: Call) {
    this.#setup = setup;
  }

  /** Runs the setup alone. */
  start(label: string): Promise<unknown> {
    return this.#enqueue(label, undefined);
  }

  run<Task extends keyof Tasks>(
    label: string,
    task: Task,
    args: Parameters<Tasks[Task]>,
    report?: Report,
  ): Promise<Awaited<ReturnType<Tasks[Task]>>> {
    return this.#enqueue(label, { task, args }, report) as Promise<never>;
  }

  cancel(): void {
    this.#stopped.abort();
    this.#stopped = new AbortController();
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  #enqueue(label: string, call: Call | undefined, report?: Report): Promise<unknown> {
    const { signal } = this.#stopped;
    const turn = this.#queue.then(async () => {
      if (signal.aborted) throw new Cancelled();
      const shown = showWork(label, () => this.cancel());
      const onProgress: Report = (progress) =>
        typeof progress === "number" ? shown.advance(progress) : report?.(progress);
      try {
        if (!this.#worker) {
          this.#worker = new Worker(WORKER_URL);
          this.#prepared = await ask(this.#worker, this.#setup, signal, onProgress);
        }
        return call ? await ask(this.#worker, call, signal, onProgress) : this.#prepared;
      } finally {
        shown.end();
      }
    });
    this.#queue = turn.catch(() => {});
    return turn;
  }
}

function ask(worker: Worker, call: Call, signal: AbortSignal, report: Report): Promise<unknown> {
  return new Promise((resolve, reject) => {
    signal.onabort = () => reject(new Cancelled());
    worker.onerror = ({ message }) =>
      reject(new Error(`The work stopped: ${message ?? "the browser may be out of memory"}.`));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("progress" in data) report(data.progress);
      else if ("error" in data) reject(new Error(data.error));
      else resolve(data.result);
    };
    worker.postMessage(call);
  });
}
