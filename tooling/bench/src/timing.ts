/**
 * The median time of each task, in milliseconds. The tasks take turns, so that a busy spell on the machine falls on
 * all alike. Unless there is only one round, an untimed one comes first, to compile them.
 */
export function race(tasks: readonly (() => unknown)[], rounds = 7): number[] {
  const times = tasks.map((): number[] => []);
  if (rounds > 1) {
    for (const task of tasks) task();
  }
  for (let round = 0; round < rounds; round++) {
    for (const [i, task] of tasks.entries()) times[i].push(timed(task)[1]);
  }
  return times.map(median);
}

/** The same for tasks that wait. */
export async function raceAsync(tasks: readonly (() => unknown)[], rounds = 7): Promise<number[]> {
  const times = tasks.map((): number[] => []);
  for (const task of tasks) await task();
  for (let round = 0; round < rounds; round++) {
    for (const [i, task] of tasks.entries()) times[i].push(await timedAsync(task));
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
