import { appendFileSync, statSync } from "node:fs";
import { generate, scratchFolder } from "@mrpyca-tooling/testkit";
import { ByteWriter, ParquetWriter, schemaFromColumnData } from "hyparquet-writer";
import { measureCommand } from "../fresh.js";
import { publish, round, table } from "../report.js";

const GROUP_ROWS = 1e6;
const GROUPS = 3;
const CHANNELS = 22;

/** A time and some channels of few digits, as a logger's are. */
function writeLargeFile(path: string): void {
  const walks = generate("walk", GROUP_ROWS, CHANNELS);
  const writer = new ByteWriter();
  let parquet: ParquetWriter | undefined;
  for (let group = 0; group < GROUPS; group++) {
    const times = Array.from({ length: GROUP_ROWS }, (_, row) => new Date(1.7e12 + 1000 * (group * GROUP_ROWS + row)));
    const columnData = [
      { name: "time", type: "TIMESTAMP" as const, data: times, encoding: "DELTA_BINARY_PACKED" as const },
      ...walks.map((walk, c) => ({
        name: `c${c}`,
        type: "DOUBLE" as const,
        data: walk.map((value) => (Math.round(value / 2) % 64) / 4 + group),
      })),
    ];
    parquet ??= new ParquetWriter({ writer, schema: schemaFromColumnData({ columnData }) });
    parquet.write({ columnData, rowGroupSize: GROUP_ROWS });
  }
  parquet?.finish();
  appendFileSync(path, writer.getBytes());
}

export function run(): void {
  const folder = scratchFolder((remove) => process.once("exit", remove));
  const path = `${folder}/large.parquet`;
  writeLargeFile(path);
  const cells = GROUPS * GROUP_ROWS * (CHANNELS + 1);
  const numbers = 8 * cells;
  const commands: [string, string[]][] = [
    ["`inspect`", ["inspect", path]],
    ["`simplify`, to Parquet", ["simplify", path, "-o", `${folder}/small.parquet`]],
  ];
  const rows = commands.map(([name, args]) => {
    const { milliseconds, bytes } = measureCommand(args);
    return [name, round(milliseconds / 1000), round(bytes / 1e6), `**${(bytes / numbers).toFixed(2)}x**`];
  });
  const file = `Parquet: ${round(statSync(path).size / 1e6)} MB, ${round(cells / 1e6)} million cells`;
  publish("parquet", table([file, "Seconds", "Peak memory, MB", `To its numbers, ${round(numbers / 1e6)} MB`], rows));
}
