import type { Call, Reply } from "./background.js";
import { Tasks } from "./tasks.js";

const send = (reply: Reply): void => postMessage(reply);
const tasks = new Tasks((progress) => send({ progress }));

addEventListener("message", async ({ data: { task, args } }: MessageEvent<Call>) => {
  try {
    send({ result: await (tasks[task] as (...args: unknown[]) => unknown)(...args) });
  } catch (error) {
    send({ error: error instanceof Error ? error.message : String(error) });
  }
});
