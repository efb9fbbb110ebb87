// Parquet and Arrow are read back by DuckDB and by apache-arrow, and every type and value is compared.
import { readFileSync, writeFileSync } from "node:fs";
import { DuckDBInstance } from "@duckdb/node-api";
import { ROOT, scratchFolder, seededRandom, startStaticHost } from "@mrpyca-tooling/testkit";
import { tableFromIPC } from "apache-arrow";
import { pack, simplify, unpack } from "mrpyca";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";

const folder = scratchFolder(afterAll);
const duck = await (await DuckDBInstance.create(":memory:", { threads: "1" })).connect();
await duck.run("set TimeZone = 'UTC'");
const query = async (sql) => (await duck.runAndReadAll(sql)).getRowsJson();
const typesIn = async (path) => (await query(`describe from '${path}'`)).map(([, type]) => type);
const cellsIn = (path) => query(`select columns(*)::varchar from '${path}'`);
const arrowTypesIn = (bytes) => tableFromIPC(bytes).schema.fields.map(({ type }) => String(type));

let files = 0;
const fresh = (extension) => `${folder}/${files++}.${extension}`;

async function packed(lines, options = {}) {
  const [table, output] = [fresh("csv"), fresh("mrp")];
  writeFileSync(table, `${lines.join("\n")}\n`);
  await pack(table, { output, ...options });
  return output;
}

async function unpacked(archive, extension, options = {}) {
  const output = fresh(extension);
  await unpack(archive, { output, ...options });
  return output;
}

/** As Parquet; and the same by way of each Arrow format, whose types are given too. */
async function exported(archive, options = {}) {
  const parquet = await unpacked(archive, "parquet", options);
  const result = { types: await typesIn(parquet), cells: await cellsIn(parquet) };
  for (const extension of ["arrow", "arrows"]) {
    const arrow = await unpacked(archive, extension, options);
    result.arrow = arrowTypesIn(readFileSync(arrow));
    if (result.cells.length === 0) continue;
    const again = fresh("mrp");
    await pack(arrow, { output: again });
    expect(await cellsIn(await unpacked(again, "parquet"))).toEqual(result.cells);
  }
  return result;
}

describe("the time of a text table", () => {
  it.each([
    ["2024-03-01T12:00:0#", "TIMESTAMP", "Timestamp<MILLISECOND>", "2024-03-01 12:00:01"],
    ["2024-03-01 12:00:0#.250", "TIMESTAMP", "Timestamp<MILLISECOND>", "2024-03-01 12:00:01.25"],
    ["2024-03-01 12:00:0#.123456", "TIMESTAMP", "Timestamp<MICROSECOND>", "2024-03-01 12:00:01.123456"],
    ["2024-03-01T12:00:0#.123456789", "TIMESTAMP_NS", "Timestamp<NANOSECOND>", "2024-03-01 12:00:01.123456789"],
    ["1969-03-01T12:00:0#.000001", "TIMESTAMP", "Timestamp<MICROSECOND>", "1969-03-01 12:00:01.000001"],
    ["2024-03-01T12:00:0#Z", "TIMESTAMP WITH TIME ZONE", "Timestamp<MILLISECOND, UTC>", "2024-03-01 12:00:01+00"],
    ["2024-03-01T12:00:0#+02:00", "TIMESTAMP WITH TIME ZONE", "Timestamp<MILLISECOND, UTC>", "2024-03-01 10:00:01+00"],
    ["13.03.2024 09:0#", "TIMESTAMP", "Timestamp<MILLISECOND>", "2024-03-13 09:01:00"],
    ["2024-03-0#", "DATE", "Date32<DAY>", "2024-03-01"],
    ["09:30:0#.5", "TIME", "Time32<MILLISECOND>", "09:30:01.5"],
    ["25:30:0#", "DOUBLE", "Float64", "91801.0"],
    ["170000000#", "BIGINT", "Int64", "1700000001"],
    ["170000000000000000#", "BIGINT", "Int64", "1700000000000000001"],
    ["#.5", "DOUBLE", "Float64", "1.5"],
  ])("%s is %s", async (pattern, type, arrowType, first) => {
    const archive = await packed(["time,v", ...[1, 2, 3].map((n) => `${pattern.replace("#", n)},${n * n}.5`)]);
    const { types, arrow, cells } = await exported(archive);
    expect([types[0], arrow[0], cells[0][0]]).toEqual([type, arrowType, first]);
  });

  it("is a date and a time of day where it had a column for each", async () => {
    const archive = await packed(["date,time,v", "2024-03-01,23:59:59,1.5", "2024-03-02,00:00:00,2.5"]);
    const { types, cells } = await exported(archive);
    expect([types, cells[0]]).toEqual([
      ["DATE", "TIME", "DOUBLE"],
      ["2024-03-01", "23:59:59", "1.5"],
    ]);
  });
});

describe("a text table", () => {
  const lines = [
    "time,count,level,whole,on,serial,note,big",
    "2024-03-01T00:00:00,7,1,20.0,true,007,,9007199254740993",
    "2024-03-01T00:00:01,,2,21.0,false,b,Ünï 😀,-5",
    "2024-03-01T00:00:02,-3,2.5,20.0,,x,=1+1,",
    "2024-03-01T00:00:03,12,inf,23.0,true,c,last,4",
  ];
  const types = ["TIMESTAMP", "BIGINT", "DOUBLE", "DOUBLE", "BOOLEAN", "VARCHAR", "VARCHAR", "BIGINT"];

  it("gets integers, booleans and nulls", async () => {
    const result = await exported(await packed(lines, { columns: "count,level,whole,big" }));
    expect(result.types).toEqual(types);
    expect(result.arrow.slice(1)).toEqual(["Int64", "Float64", "Float64", "Bool", "Utf8", "Utf8", "Int64"]);
    expect(result.cells.map((row) => row.slice(1))).toEqual([
      ["7", "1.0", "20.0", "true", "007", null, "9007199254740993"],
      [null, "2.0", "21.0", "false", "b", "Ünï 😀", "-5"],
      ["-3", "2.5", "20.0", null, "x", "=1+1", null],
      ["12", "inf", "23.0", "true", "c", "last", "4"],
    ]);
  });

  it("has the same types in every range, an empty one too", async () => {
    const archive = await packed(lines, { columns: "count,level,whole,big" });
    for (const range of [{ rows: [0, 1] }, { rows: [2, 3] }, { from: "2030-01-01" }])
      expect(await typesIn(await unpacked(archive, "parquet", range))).toEqual(types);
  });

  it("has statistics for each column", async () => {
    const parquet = await unpacked(await packed(lines, { columns: "count,level,whole,big" }), "parquet");
    expect(
      await query(`select stats_min_value, stats_max_value, stats_null_count from parquet_metadata('${parquet}')`),
    ).toEqual([
      ["2024-03-01 00:00:00", "2024-03-01 00:00:03", "0"],
      ["-3", "12", "1"],
      // DuckDB shows no infinite bound.
      ["1.0", null, "0"],
      ["20.0", "23.0", "0"],
      ["false", "true", "1"],
      ["007", "x", "0"],
      ["=1+1", "Ünï 😀", "1"],
      ["-5", "9007199254740993", "1"],
    ]);
  });

  it("widens a type when later rows need that, for the earlier rows too", async () => {
    const archive = await packed(["time,v", "2024-03-01T00:00:00,1", "2024-03-01T00:00:01,5"]);
    expect(await typesIn(await unpacked(archive, "parquet"))).toEqual(["TIMESTAMP", "BIGINT"]);
    await packed(["time,v,w", "2024-03-01T00:00:02.000001,2.5,3"], { output: archive, append: true });
    const { arrow, cells } = await exported(archive, { rows: [0, 2] });
    expect([arrow, cells[1]]).toEqual([
      ["Timestamp<MICROSECOND>", "Float64", "Int64"],
      ["2024-03-01 00:00:01", "5.0", null],
    ]);
  });

  it("gives floats and finer times where values are not those that were packed", async () => {
    const days = ["day,v", "2024-03-01,1", "2024-03-02,6", "2024-03-03,2"];
    const stepped = await exported(await packed(days), { step: "12h" });
    expect([stepped.types, stepped.cells[1]]).toEqual([
      ["TIMESTAMP", "DOUBLE"],
      ["2024-03-01 12:00:00", "3.5"],
    ]);
    expect((await exported(await packed(days, { maxError: 0.4 }))).types).toEqual(["DATE", "DOUBLE"]);
  });

  it("warns where a float cannot hold all the digits of a whole number", async () => {
    const archive = await packed(["time,v", "1,0.5", "2,9007199254740993"]);
    expect((await unpack(archive, { to: "parquet" })).warnings).toEqual([expect.stringContaining("were rounded")]);
  });
});

describe("a typed source", () => {
  const COLUMNS = {
    t: "make_timestamp(1709294400000000 + 1001 * i)",
    i8: "(i % 7 - 3)::tinyint",
    i16: "(i * i % 999 - 500)::smallint",
    i32: "case when i % 5 > 0 then (i % 2 * 4294967295 - 2147483648)::integer end",
    i64: "(9223372036854775807 - i * i)::bigint",
    u8: "(i * 37 % 256)::utinyint",
    u16: "(i * 3701 % 65536)::usmallint",
    u32: "(4294967295 - i * i)::uinteger",
    u64: "(18446744073709551615 - i * i)::ubigint",
    f32: "(i / 7)::float",
    f64: "(i * i % 11)::double",
    d4: "(i * i % 1000 / 100 - 5)::decimal(4, 2)",
    d18: "(i * i / 8)::decimal(18, 3)",
    d30: "(i * i / -8)::decimal(30, 10)",
    flag: "case when i % 9 > 0 then i % 40 < 20 end",
    digits: "(i * i % 7)::varchar",
    day: "date '2024-02-27' + (i * 13 % 5)::integer",
    clock: "time '23:00:00.000001' - to_seconds(i * 7 % 100)",
    zoned: "to_timestamp(1700000000 + i * 7 % 100)",
    bytes: "case when i % 2 = 0 then '\\xFF\\x00'::blob else 'text'::blob end",
    id: "md5(i::varchar)::uuid",
  };
  const source = fresh("parquet");
  const selected = Object.entries(COLUMNS).map(([name, sql]) => `${sql} as ${name}`);
  const written = duck.run(`copy (select ${selected} from range(300) as numbers(i)) to '${source}'`);

  it("gets its types and values back", async () => {
    await written;
    const archive = fresh("mrp");
    await pack(source, { output: archive, time: "t" });
    const parquet = await unpacked(archive, "parquet");
    expect(await query(`describe from '${parquet}'`)).toEqual(await query(`describe from '${source}'`));
    expect(await cellsIn(parquet)).toEqual(await cellsIn(source));

    const arrow = await unpacked(archive, "arrow");
    expect(arrowTypesIn(readFileSync(arrow)).join(" ")).toBe(
      "Timestamp<MICROSECOND> Int8 Int16 Int32 Int64 Uint8 Uint16 Uint32 Uint64 Float32 Float64 Decimal[4e+2] Decimal[18e+3] " +
        "Decimal[30e+10] Bool Utf8 Date32<DAY> Time64<MICROSECOND> Timestamp<MICROSECOND, UTC> Binary Utf8",
    );
    await pack(arrow, { output: archive, time: "t" });
    expect(await cellsIn(await unpacked(archive, "parquet"))).toEqual(await cellsIn(source));
  });

  it("keeps them in the rows that simplify writes in another format", async () => {
    await written;
    const [arrow, parquet] = [fresh("arrow"), fresh("parquet")];
    await simplify(source, { time: "t", columns: "f64", segments: 10, output: arrow });
    await simplify(arrow, { time: "t", columns: "f64", maxError: 0, output: parquet });
    expect((await typesIn(parquet)).slice(0, -1)).toEqual((await typesIn(source)).slice(0, -1));
  });
});

describe("a long archive", () => {
  const random = seededRandom(1);
  const rows = 140_000;
  const lines = Array.from({ length: rows }, (_, row) => {
    const few = row % 1000 === 7 ? "" : random.below(500) / 4;
    return `${1_700_000_000_000 + 100 * row + random.below(3)},${few},${random.uniform()},${random.below(2 ** 30) - 2 ** 29}`;
  });
  const table = fresh("csv");
  writeFileSync(table, `time,few,many,wide\n${lines.join("\n")}\n`);

  it("has every value in Parquet and Arrow, and is fetched once for them", async () => {
    const { data } = await pack(table);
    const host = await startStaticHost({ "/a.mrp": data });
    onTestFinished(() => host.close());
    const parquet = await unpacked(`${host.url}/a.mrp`, "parquet");
    expect(host.bytes).toBeLessThan(data.length);
    const differing = `select count(*) from (from '${table}' except all from '${parquet}')`;
    expect([await query(differing), await query(`select count(*) from '${parquet}'`)]).toEqual([
      [["0"]],
      [[String(rows)]],
    ]);

    const arrow = tableFromIPC((await unpack(data, { to: "arrow" })).data);
    const columns = arrow.schema.fields.map(({ name }) => [...arrow.getChild(name)]);
    expect(lines.findIndex((line, row) => columns.map((column) => column[row]).join() !== line)).toBe(-1);
  });
});

describe("an archive of version 2", () => {
  const fixture = `${ROOT}packages/store/test/fixtures/version-2-table.mrp`;
  const types = ["TIMESTAMPTZ_NS", "BIGINT", "VARCHAR", "VARCHAR", "BOOLEAN"];

  it("has the same types in every range, and after an upgrade", async () => {
    const upgraded = fresh("mrp");
    await pack(fixture, { output: upgraded });
    for (const archive of [fixture, upgraded]) {
      for (const rows of [
        [0, 4],
        [3, 4],
      ])
        expect(await typesIn(await unpacked(archive, "parquet", { rows }))).toEqual(types);
    }
  });
});

it("writes Arrow as a file where the name says so, and otherwise as a stream", async () => {
  const archive = await packed(["t,v", "1,2", "2,5"]);
  const startOf = (bytes) => Buffer.from(bytes).toString("latin1", 0, 4);
  expect(startOf((await unpack(archive, { to: "arrow" })).data)).toBe("\xff\xff\xff\xff");
  expect(startOf(readFileSync(await unpacked(archive, "arrows")))).toBe("\xff\xff\xff\xff");
  expect(startOf(readFileSync(await unpacked(archive, "arrow", { to: "arrow" })))).toBe("ARRO");
  expect(startOf(readFileSync(await unpacked(archive, "feather")))).toBe("ARRO");
});

it.each([[["t,x", "0.5,1", "1.5,2"]], [["day,clock,x", "2024-03-01,10:00:00,1", "2024-03-01,10:00:01,2"]]])(
  "keeps an archive's times as plain columns where it is packed again without them: %j",
  async (lines) => {
    const output = fresh("mrp");
    await pack(await packed(lines), { output, time: "none" });
    expect(readFileSync(await unpacked(output, "csv"), "utf8")).toBe(`${lines.join("\n")}\n`);
  },
);
