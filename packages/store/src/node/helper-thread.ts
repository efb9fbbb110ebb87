// What a helper thread runs. Not public.
import { type MessagePort, workerData } from "node:worker_threads";
import type { Task } from "../archive/helpers.js";
import { decodeTracks } from "../archive/read/decode-tracks.js";
import { encodeBlock } from "../archive/write/encode-block.js";
import { buffersIn } from "./buffers-in.js";

const TASKS: Record<Task, (input: never) => unknown> = { decodeTracks, encodeBlock };
const port: MessagePort = workerData;

port.on("message", ({ task, input }: { task: Task; input: never }) => {
  try {
    const output = TASKS[task](input);
    port.postMessage(output, buffersIn(output));
  } catch {
    // The caller then does the task itself, and so meets the error where it can be explained.
    port.postMessage(undefined);
  }
});
port.postMessage("ready");
