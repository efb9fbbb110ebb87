// The process's helper threads. They start with the first offer, end when they have been idle, and keep no process alive.
import { availableParallelism } from "node:os";
import { isMainThread, MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { checkCount } from "@mrpyca/series/internal";
import type { Helpers, Task } from "../archive/helpers.js";
import { buffersIn } from "./buffers-in.js";

/** More would wait for the main thread, which reads and writes for all. */
const MOST_THREADS = 4;
/** With a task to spare, a helper need not wait for the main thread to hand it the next. */
const TASKS_AT_ONCE = 3;
const IDLE_MS = 1000;

const pool: Helper[] = [];
/** A thread cannot start where its file is lost, as after a bundler has taken in this package. */
let canStart = true;

/** For work on so many threads, the caller's among them. Default: one for each core, unless this is a worker already. */
export function helpersFor(threads: number | undefined): Helpers | undefined {
  const usual = isMainThread ? Math.min(MOST_THREADS, availableParallelism()) : 1;
  const count = (threads === undefined ? usual : Math.min(MOST_THREADS, checkCount("threads", threads))) - 1;
  if (count === 0) return undefined;
  return {
    offer(task, input) {
      const free = pool.slice(0, count).find((helper) => helper.isFree());
      if (!free && pool.length < count) start();
      return free?.run(task, input());
    },
  };
}

function start(): void {
  try {
    if (canStart) pool.push(new Helper());
  } catch {
    canStart = false;
  }
}

class Helper {
  readonly #port: MessagePort;
  readonly #idle: NodeJS.Timeout;
  /** Answers come in order, after a first message that says that the thread is ready. */
  readonly #waiting: ((output: never) => void)[] = [];
  #isReady = false;

  constructor() {
    const { port1, port2 } = new MessageChannel();
    // The caller's own flags, such as --input-type, may not suit a file.
    const worker = new Worker(new URL(import.meta.resolve("@mrpyca/store/thread/internal")), {
      workerData: port2,
      transferList: [port2],
      execArgv: [],
    });
    this.#port = port1.on("message", (output) => this.#receive(output));
    this.#idle = setTimeout(() => this.#endIfIdle(), IDLE_MS);
    worker.on("error", () => {
      canStart = false;
    });
    port1.once("close", () => this.#end());
    for (const handle of [worker, port1, this.#idle]) handle.unref();
  }

  /** A busy caller does not let messages in, so it looks for them. */
  isFree(): boolean {
    for (let next = receiveMessageOnPort(this.#port); next; next = receiveMessageOnPort(this.#port)) {
      this.#receive(next.message);
    }
    this.#idle.refresh();
    return this.#isReady && this.#waiting.length < TASKS_AT_ONCE;
  }

  run<Output>(task: Task, input: unknown): Promise<Output | undefined> {
    this.#port.postMessage({ task, input }, buffersIn(input));
    this.#port.ref();
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  #receive(output: unknown): void {
    this.#isReady = true;
    this.#waiting.shift()?.(output as never);
    if (this.#waiting.length === 0) this.#port.unref();
  }

  #endIfIdle(): void {
    if (this.#waiting.length > 0) this.#idle.refresh();
    else this.#end();
  }

  /** The thread ends once its port is closed. */
  #end(): void {
    if (pool.includes(this)) pool.splice(pool.indexOf(this), 1);
    clearTimeout(this.#idle);
    this.#port.close();
    for (const resolve of this.#waiting.splice(0)) resolve(undefined as never);
  }
}
