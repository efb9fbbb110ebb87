// Other threads, which take work off a large read or write. They only save time: whatever they refuse or fail at, the caller does.

/** What a helper can be asked for. `node/helper-thread.ts` has the function behind each. */
export type Task = "decodeTracks" | "encodeBlock";

export interface Helpers {
  /**
   * Undefined if all are busy, or still starting. The promise gives undefined if the task failed. `input` is called only if
   * one takes it, and the buffers in its result are moved to that thread.
   */
  offer<Output>(task: Task, input: () => unknown): Promise<Output | undefined> | undefined;
}
