import { basename } from "node:path";
import { mergeL2 } from "@mrpyca/baselines";
import { withScalarKernel } from "@mrpyca/runtime";
import { type Approximation, createSeries } from "@mrpyca/series";
import { buildPyramid, downsample, mrPyca, type SimplifyOptions, simplify } from "@mrpyca/solvers";
import { generate } from "@mrpyca-tooling/testkit";
import lttbPackage from "downsample";
import { available, load } from "../data.js";
import { judged, publish, round, table, times } from "../report.js";
import { simplifyJsAt } from "../rivals/simplify-js.js";
import { race } from "../timing.js";

type Channels = readonly Float64Array[];
type Task = () => unknown;

const ROWS = 1e6;

function sumAll(channels: Channels): number {
  let sum = 0;
  for (const values of channels) for (let row = 0; row < values.length; row++) sum += values[row];
  return sum;
}

function simplifying(channels: Channels, options: SimplifyOptions): () => Approximation {
  return () => simplify(createSeries({ channels }), options);
}

function versus(
  name: string,
  channels: Channels,
  ours: Task,
  [peer, theirs]: [string, Task],
  must: number,
  aim?: number,
): string[] {
  // Both have been compiled and have sized their buffers before any time counts.
  const [once] = race([ours, theirs], 2);
  const [own, other, floor] = race([ours, theirs, () => sumAll(channels)], once > 200 ? 7 : once > 20 ? 25 : 101);
  return [
    name,
    round(own),
    peer,
    round(other),
    judged(own / other, must),
    `${must}x${aim ? `, ${aim}x` : ""}`,
    times(own / floor),
  ];
}

function bySize(name: string, channels: Channels, segments: number, must: number, aim: number): string[] {
  const peer = simplifyJsAt(channels, segments + 1);
  return versus(name, channels, simplifying(channels, { segments }), ["simplify-js", peer], must, aim);
}

async function onRecording(file: string): Promise<string[]> {
  const { channels, rows } = (await load(file)).series;
  return bySize(
    `${basename(file)} (${rows.toLocaleString("en-US")} x ${channels.length}) to 1000`,
    channels,
    1000,
    1,
    0.25,
  );
}

function byTolerance(name: string, channels: Channels, maxError: number): string[] {
  const ours = simplifying(channels, { maxError });
  return versus(
    `\`maxError\`, 1M x 2, ${name}`,
    channels,
    ours,
    ["simplify-js", simplifyJsAt(channels, ours().indices.length)],
    2,
    1,
  );
}

function againstLttb(one: Channels): string[][] {
  const tuples = Array.from(one[0], (value, row): [number, number] => [row, value]);
  const peer: [string, Task] = ["the LTTB of npm's `downsample`", () => lttbPackage.LTTB(tuples, 1001)];
  return [
    versus("1M x 1 to 1000", one, simplifying(one, { segments: 1000 }), peer, 0.5, 0.1),
    versus("Our `downsample`, 1M tuples to 1000", one, () => downsample(tuples, 1001), peer, 1),
  ];
}

export async function run(): Promise<void> {
  const three = generate("walk", ROWS, 3);
  const [one, two] = [three.slice(0, 1), three.slice(0, 2)];
  const many = { segments: 100_000 };
  const merging = (): Approximation => mergeL2(createSeries({ channels: three }), many);
  const peer: [string, Task] = ["simplify-js", simplifyJsAt(two, 1001)];
  const vector = simplifying(two, { segments: 1000 });
  const long = generate("walk", 10 * ROWS, 2);
  const rows = [
    bySize("1M x 2 to 1000 segments, random walk", two, 1000, 0.4, 0.25),
    bySize("10,000 x 2 to 500", generate("walk", 10_000, 2), 500, 10, 4),
    ...(await Promise.all(available(["sensors/ecg-100.csv"]).map(onRecording))),
    versus("1M x 3 to 100,000", three, simplifying(three, many), ["`mergeL2`", merging], 1, 0.3),
    versus("10M x 2 to 1000", long, simplifying(long, { segments: 1000 }), ["the same on 1M", vector], 12, 10),
    versus(
      "`mrPyca`, rho 0.5, alpha 4, 1M x 2",
      two,
      () => mrPyca(createSeries({ channels: two }), { segments: 1000, alpha: 4 }),
      peer,
      8,
      3,
    ),
    versus("`buildPyramid`, 1M x 2", two, () => buildPyramid(createSeries({ channels: two })), peer, 20),
    byTolerance("random walk", two, 50),
    byTolerance("random walk, tight", two, 5),
    byTolerance(
      "flat",
      two.map((values) => values.map(() => 7)),
      0.5,
    ),
    byTolerance(
      "straight",
      two.map((values, c) => values.map((_, row) => row * (c + 0.1))),
      0.5,
    ),
    versus(
      "The first case on the SIMD kernels",
      two,
      vector,
      ["the JavaScript build", () => withScalarKernel(vector)],
      1,
    ),
    // Last, because that package makes points of its own, after which simplify-js takes up to three times as long.
    ...againstLttb(one),
  ];
  const errors = [simplifying(three, many)().error, merging().error].map(round);
  publish(
    "speed",
    `${table(["Warm", "mrpyca, ms", "Peer", "Peer, ms", "Ratio", "Limit, aim", "Plain passes"], rows)}\n\n` +
      `At 100,000 segments the error is ${errors[0]}, and \`mergeL2\`'s is ${errors[1]}.`,
  );
}
