/**
 * The median time of each task, in milliseconds. The tasks take turns, so that a busy spell on the machine falls on
 * all alike. A first round, to compile them, is not counted unless it is the only one.
 */
export function race(tasks: readonly (() => unknown)[], rounds = 7): number[] {
  const times = tasks.map((): number[] => []);
  for (let round = rounds > 1 ? -1 : 0; round < rounds; round++) {
    tasks.forEach((task, i) => {
      const started = performance.now();
      task();
      if (round >= 0) times[i].push(performance.now() - started);
    });
  }
  return times.map(median);
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function timed<Result>(task: () => Result): [result: Result, milliseconds: number] {
  const started = performance.now();
  const result = task();
  return [result, performance.now() - started];
}

export async function timedAsync(task: () => unknown): Promise<number> {
  const started = performance.now();
  await task();
  return performance.now() - started;
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(mean(values.map(Math.log)));
}
