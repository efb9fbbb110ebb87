// Runs command lines one after another, with standard input and output in memory. See `runInThread`.
import { Readable } from "node:stream";
import { type MessagePort, workerData } from "node:worker_threads";

const { port, isDone, program } = workerData as { port: MessagePort; isDone: Int32Array; program: string };
const PIPE_BYTES = 2 ** 16;
const written = { stdout: [] as Buffer[], stderr: [] as Buffer[] };

for (const name of ["stdout", "stderr"] as const) {
  process[name].write = (chunk: string | Uint8Array, callback?: unknown): boolean => {
    written[name].push(Buffer.from(chunk));
    if (typeof callback === "function") callback();
    return true;
  };
}

function finish(status: number, hasEnded: boolean): void {
  const [stdout, stderr] = [written.stdout, written.stderr].map((chunks) => String(Buffer.concat(chunks.splice(0))));
  port.postMessage({ finished: { status, stdout, stderr }, hasEnded });
  Atomics.store(isDone, 0, 1);
  Atomics.notify(isDone, 0);
}

function* chunksOf(bytes: Buffer): Iterable<Buffer> {
  for (let at = 0; at < bytes.length; at += PIPE_BYTES) yield bytes.subarray(at, at + PIPE_BYTES);
}

process.on("exit", (status) => finish(status, true));
process.on("uncaughtException", (error) => {
  process.stderr.write(`${error.stack}\n`);
  process.exit(1);
});

port.on("message", async ({ args, input = "" }: { args: string[]; input?: string | Uint8Array }) => {
  const { run } = await import(program);
  Object.defineProperty(process, "stdin", { value: Readable.from(chunksOf(Buffer.from(input))), configurable: true });
  finish(await run("0.0.0", args), false);
});
