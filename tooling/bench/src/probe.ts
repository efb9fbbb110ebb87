// Peak memory belongs to a process, so each measurement of it gets its own: probe.js TASK ROWS CHANNELS SEGMENTS
import { createSeries } from "@mrpyca/series";
import { createStreamSimplifier, simplify } from "@mrpyca/solvers";
import { generate, seededRandom } from "@mrpyca-tooling/testkit";
import { race, timed } from "./timing.js";

const [task, ...sizes] = process.argv.slice(2);
const [rows, width, segments] = sizes.map(Number);
const peak = (): number => 1024 * process.resourceUsage().maxRSS;

if (task === "simplify") {
  const channels = generate("walk", rows, width);
  const before = process.memoryUsage().rss;
  const work = (): unknown => simplify(createSeries({ channels }), { segments });
  work();
  const bytes = peak() - before;
  console.log(JSON.stringify({ bytes, milliseconds: race([work], 5)[0] }));
} else {
  const [stream, random, row] = [createStreamSimplifier({ maxError: 5 }), seededRandom(1), new Float64Array(width)];
  const [, milliseconds] = timed(() => {
    for (let i = 0; i < rows; i++) {
      for (let c = 0; c < width; c++) row[c] += random.uniform() - 0.5;
      stream.push(row);
    }
  });
  console.log(JSON.stringify({ bytes: peak(), milliseconds }));
}
