// Appends to an archive until it is killed, and prints the rows after each commit. Row i has the time i and the value i² mod 1009.
import { createSeries } from "@mrpyca/series";
import { openArchiveWriter } from "@mrpyca/store/node";

const [path, start] = process.argv.slice(2);
const writer = await openArchiveWriter(path, { append: true });
for (let rows = Number(start), turn = 0; ; turn++) {
  const time = new Float64Array([7, 300, 20_000][turn % 3]).map((_, i) => rows + i);
  await writer.write(createSeries({ channels: [time.map((row) => (row * row) % 1009)], time }));
  await writer.flush();
  rows += time.length;
  console.log(rows);
}
