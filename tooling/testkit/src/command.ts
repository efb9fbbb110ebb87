// Running the built command as a user would.
import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { fileURLToPath, pathToFileURL } from "node:url";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";

export const ROOT: string = fileURLToPath(new URL("../../../", import.meta.url));
export const COMMAND: string = `${ROOT}apps/cli/dist/main.js`;
export const CHROMIUM: string = process.env.CHROMIUM ?? "/usr/bin/chromium";
export const FIREFOX: string = process.env.FIREFOX ?? "/usr/bin/firefox-esr";

/** A test's own time limit cannot end a call that blocks, so without this a hang would stall the whole run. */
const LONGEST_RUN_MS = 5 * 60_000;

export interface RunOptions {
  cwd?: string;
  input?: string | Uint8Array;
  env?: Record<string, string>;
}

export interface Finished {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** In a thread of this process, unless it needs one of its own: for its environment, its version or its descriptors. */
export function mrpyca(args: readonly string[], options: RunOptions = {}): Finished {
  const needsProcess = options.env !== undefined || args.some((arg) => /^(\/dev\/|\/proc\/|--version$|-V$)/.test(arg));
  return needsProcess ? spawnMrpyca(args, options) : runInThread(args, options);
}

let thread: { port: MessagePort; isDone: Int32Array; worker: Worker } | undefined;

function startThread(): NonNullable<typeof thread> {
  const { port1, port2 } = new MessageChannel();
  const isDone = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { port: port2, isDone, program: pathToFileURL(`${dirname(COMMAND)}/program.js`).href };
  const script = new URL("command-thread.js", import.meta.url);
  const worker = new Worker(script, { workerData, transferList: [port2], execArgv: [] });
  worker.unref();
  return { port: port1, isDone, worker };
}

/** The thread stays, so a command is loaded and compiled once for all the tests of a file. */
function runInThread(args: readonly string[], { cwd = ".", input }: RunOptions): Finished {
  thread ??= startThread();
  const { port, isDone, worker } = thread;
  const before = process.cwd();
  process.chdir(cwd);
  Atomics.store(isDone, 0, 0);
  port.postMessage({ args, input });
  Atomics.wait(isDone, 0, 0, LONGEST_RUN_MS);
  process.chdir(before);
  const hung = { finished: { status: null, stdout: "", stderr: "It did not end." }, hasEnded: true };
  const { finished, hasEnded } = receiveMessageOnPort(port)?.message ?? hung;
  if (hasEnded) {
    thread = undefined;
    worker.terminate();
  }
  return finished;
}

export function spawnMrpyca(args: readonly string[], { env, ...options }: RunOptions = {}): Finished {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], {
    ...options,
    env: { ...process.env, ...env },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: LONGEST_RUN_MS,
  });
  return { status, stdout, stderr };
}

/** The object that `--json` prints. Throws if the command fails. */
export function mrpycaJson<Report>(args: readonly string[], options: RunOptions = {}): Report {
  const { status, stdout, stderr } = mrpyca([...args, "--json"], options);
  if (status !== 0) throw new Error(`mrpyca ${args.join(" ")} exited with ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

/** The commands that `--help` lists, without `help` itself. */
export function commandNames(): string[] {
  return mrpyca(["--help"]).stdout.match(/(?<=^ {2})(?!help)[a-z]+(?= {2})/gm) ?? [];
}

export function startMrpyca(
  args: readonly string[],
  cwd?: string,
  env?: RunOptions["env"],
): ChildProcessWithoutNullStreams {
  return spawn(process.execPath, [COMMAND, ...args], { cwd, env: { ...process.env, ...env } });
}

/** It does not block, so a host in this process can answer it. */
export async function runMrpyca(args: readonly string[], { cwd, env }: RunOptions = {}): Promise<Finished> {
  const child = startMrpyca(args, cwd, env);
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "exit")]);
  return { status, stdout, stderr };
}

/** The first match of `pattern` in what a stream writes from now on. */
export function waitForText(stream: Readable, pattern: RegExp): Promise<string> {
  let said = "";
  return new Promise((found, fail) => {
    stream.on("end", () => fail(new Error(`The stream ended without ${pattern}. It said: ${said}`)));
    stream.on("data", (chunk) => {
      said += chunk;
      const match = pattern.exec(said);
      if (match) found(match[0]);
    });
  });
}

/** Ends a process, and waits until it is gone. */
export async function stop(child: ChildProcessWithoutNullStreams, signal: NodeJS.Signals = "SIGKILL"): Promise<void> {
  if (child.exitCode === null && child.signalCode === null && child.kill(signal)) await once(child, "exit");
}

/** A new temporary folder with these files in it. `Symbol.dispose` is not in Node 20, so it takes the clean-up hook. */
export function scratchFolder(
  later: (remove: () => void) => void,
  files: Record<string, string | Uint8Array> = {},
): string {
  const folder = mkdtempSync(join(tmpdir(), "mrpyca-test-"));
  later(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A CSV file with the row number as its column `t`, and channels named a, b, c... */
export function csvOf(channels: readonly Float64Array[], decimals = 4): string {
  const lines = Array.from(channels[0], (_, row) =>
    [row, ...channels.map((values) => values[row].toFixed(decimals))].join(),
  );
  return `${["t", ...channels.map((_, c) => String.fromCharCode(97 + c))].join()}\n${lines.join("\n")}\n`;
}
