import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { readRecording } from "@mrpyca/io";
import { openFile } from "@mrpyca/io/node";
import { scratchFolder } from "@mrpyca-tooling/testkit";
import { describe, expect, it, onTestFinished } from "vitest";

describe("files", () => {
  it("are not written back from if they changed after being read", async () => {
    const path = join(scratchFolder(onTestFinished, { "a.csv": "t,a\n0,1\n1,5\n" }), "a.csv");
    const recording = await readRecording(await openFile(path));
    writeFileSync(path, "t,a\n0,9\n");
    await expect(recording.select([0])).rejects.toThrow(/changed while it was being read/);
  });
});
