import { PassThrough } from "node:stream";
import { streamRows } from "@mrpyca/io";
import { expect, it } from "vitest";

it("gives rows while the pipe is still open", async () => {
  const pipe = new PassThrough();
  pipe.write("time,note,a\n2024-03-13T09:00:00Z,=x,1\n2024-03-13T09:00:01Z,y,2\n2024-03-13T09:00:02Z,z,");
  const stream = await streamRows(pipe);
  expect([stream.names, stream.opening, stream.ticksPerSecond]).toEqual([["a"], "time,note,a\n", 1000]);
  const rows = [];
  const batches = stream
    .read(({ values, time, text }) => rows.push([values[0], time, stream.written(text)]))
    [Symbol.asyncIterator]();
  await batches.next();
  expect(rows).toEqual([
    [1, 1710320400000, "2024-03-13T09:00:00Z,'=x,1\n"],
    [2, 1710320401000, "2024-03-13T09:00:01Z,y,2\n"],
  ]);
  pipe.end("35");
  for await (const _ of batches);
  expect(rows[2][0]).toBe(35);
});
