import { gzipSync } from "node:zlib";
import { formatTime, readRecording, writeRecording } from "@mrpyca/io";
import { InputError, LimitError } from "@mrpyca/series";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { valuesOf, written } from "./recordings.js";

const ROWS = [
  ["2024-03-13T09:00:00", "20.5", "1013.25"],
  ["2024-03-13T10:00:00", "-3.25", "998.5"],
  ["2024-03-13T11:00:00", "7", "1001.75"],
  ["2024-03-13T12:00:00", "0.125", "1020"],
];
const CHANNELS = [
  [20.5, -3.25, 7, 0.125],
  [1013.25, 998.5, 1001.75, 1020],
];
const body = (delimiter = ",", change = (row) => row) =>
  ROWS.map((row, i) => `${change(row, i).join(delimiter)}\n`).join("");
const PLAIN = `time,Température,pressure\n${body()}`;
const utf16 = (text) => Buffer.from(text, "utf16le");
const german = ([time, a, b]) => [time, ...[a, b].map((cell) => Number(cell).toLocaleString("de-DE"))];

describe("one table reads the same", () => {
  it.each(
    Object.entries({
      "as it is": PLAIN,
      "with a byte-order mark": `\uFEFF${PLAIN}`,
      "in UTF-16": utf16(`\uFEFF${PLAIN}`),
      "in UTF-16 without a mark": utf16(PLAIN),
      "in big-endian UTF-16": utf16(`\uFEFF${PLAIN}`).swap16(),
      "in Windows-1252": Buffer.from(PLAIN, "latin1"),
      gzipped: gzipSync(PLAIN),
      "with CRLF": PLAIN.replaceAll("\n", "\r\n"),
      "with CR": PLAIN.replaceAll("\n", "\r"),
      "without a final newline": PLAIN.trimEnd(),
      "with semicolons": PLAIN.replaceAll(",", ";"),
      "with tabs": PLAIN.replaceAll(",", "\t"),
      "in aligned columns": PLAIN.replaceAll(",", "    "),
      "with a sep= line": `sep=|\n${PLAIN.replaceAll(",", "|")}`,
      "under a title": `Roof station\n\n${PLAIN}`,
      "under a preamble with numbers": `Serial,1234\nInterval,3600\nFirmware,2.1\n\n${PLAIN}`,
      "with comments": `# logger 7\n${PLAIN.replace("998.5\n", "998.5\n# battery changed\n")}`,
      "with a row of units": `time,Température,pressure\n,°C,hPa\n${body()}`,
      "with R's row names": `"time","Température","pressure"\n${body(",", (row, i) => [`"${i + 1}"`, ...row])}`,
      "with the index of a filtered pandas frame": `,time,Température,pressure\n${body(",", (row, i) => [3 + i * i, ...row])}`,
      "with a row counter": `#,time,Température,pressure\n${body(",", (row, i) => [i + 1, ...row])}`,
      "with a text column": `time,note,Température,pressure\n${body(",", ([time, ...rest]) => [time, '"a, b\nc"', ...rest])}`,
      "with empty rows and columns": `${PLAIN.replaceAll("\n", ",,\n\n")},,,,\n`,
      "with a repeated header": PLAIN.replace("998.5\n", "998.5\ntime,Température,pressure\n"),
      "with a footer": `${PLAIN}\nTotal,24.375,4033.5\nExported by logger 7\n`,
      "with decimal commas and thousands points": `time;Température;pressure\n${body(";", german)}`,
      "with quoted thousands": PLAIN.replace(/,1(\d{3}[.\d]*)/g, ',"1,$1"'),
      "with padded and quoted numbers": `time, Température, pressure\n${body(",", ([time, a, b]) => [time, `  ${a} `, `"${b}"`])}`,
    }),
  )("%s", async (_form, file) => {
    const { series } = await readRecording(file);
    expect(series.names).toEqual(["Température", "pressure"]);
    expect(valuesOf(series)).toEqual(CHANNELS);
    expect(ROWS.map((_, row) => formatTime(series, row))).toEqual(ROWS.map(([time]) => `${time}Z`));
  });

  it("whatever is quoted, and whatever the quotes hold", async () => {
    const note = fc
      .string({ unit: fc.constantFrom("x", "é", "😀", " ", ",", '"', "\n"), maxLength: 6 })
      .map((text) => `n${text}n`);
    const row = fc.tuple(note, fc.double({ min: -1e20, max: 1e20, noNaN: true }), fc.nat(7));
    await fc.assert(
      fc.asyncProperty(fc.array(row, { minLength: 2, maxLength: 30 }), async (rows) => {
        const lines = rows.map(([text, value, quoting], t) =>
          [t, text, value]
            .map(String)
            .map((cell, c) => ((quoting >> c) & 1 || /[,"\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)),
        );
        const recording = await readRecording(`t,note,a\n${lines.join("\n")}\n`);
        expect((await recording.select([...rows.keys()])).rows).toEqual(
          rows.map(([text, value], t) => [t, text, value + 0]),
        );
      }),
    );
  });

  it("without a header", async () => {
    const { series, decisions } = await readRecording(body());
    expect([valuesOf(series), decisions.header]).toEqual([CHANNELS, 0]);
  });

  it("however its bytes are cut into chunks", async () => {
    const bytes = Buffer.from(
      `time,note,Température\r\n${body(",", ([time, a]) => [time, '"é\r\n""x"""', a]).replaceAll(/(\d)\n/g, "$1\r\n")}`,
    );
    for (const size of [1, 2, 3, 7]) {
      async function* open() {
        for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
      }
      expect(valuesOf((await readRecording({ name: "cut.csv", open })).series)).toEqual([CHANNELS[0]]);
    }
  });
});

describe("columns", () => {
  it("get distinct names and their units", async () => {
    const { series } = await readRecording("t,a,a,Speed (m/s)\n0,1,5,3\n1,4,2,8\n");
    expect([series.names, series.units]).toEqual([
      ["a", "a 2", "Speed (m/s)"],
      ["", "", "m/s"],
    ]);
  });

  it("are named by a comment, as numpy writes it", async () => {
    for (const text of ["# t a\n0 5\n1 4\n", "# t,a\n0,5\n1,4\n"]) {
      expect((await readRecording(text)).series.names).toEqual(["a"]);
    }
  });

  it("are named in Cyrillic from Windows-1251", async () => {
    const name = [0xd2, 0xe5, 0xec, 0xef, 0xe5, 0xf0, 0xe0, 0xf2, 0xf3, 0xf0, 0xe0];
    const { series } = await readRecording(
      Buffer.concat([Buffer.from("t,"), Buffer.from(name), Buffer.from("\n0,1\n1,5\n")]),
    );
    expect(series.names).toEqual(["Температура"]);
  });

  it("treat empty, NA, NaN, null and named sentinels as missing", async () => {
    const cells = ["1", "", "NA", "NaN", "null", "#N/A", "-200", "ERR", "2"];
    const { series } = await readRecording(`t,a\n${cells.map((cell, t) => `${t},${cell}\n`).join("")}`, {
      missing: [-200, "ERR"],
    });
    expect(valuesOf(series)).toEqual([[1, ...Array(7).fill(NaN), 2]]);
  });

  it.each([-200, -7999])("warn that %i looks like a code", async (code) => {
    const { warnings } = await readRecording(`t,a\n0,5\n1,${code}\n2,6\n3,7\n`);
    expect(warnings).toEqual([expect.stringContaining(`\`missing: [${code}]\``)]);
  });

  it("do not warn of -200 among values like it", async () => {
    expect((await readRecording("t,a\n0,-200\n1,-190\n2,60\n3,300\n")).warnings).toEqual([]);
  });

  it("can be chosen, and a wrong name lists the right ones", async () => {
    expect(valuesOf((await readRecording(PLAIN, { columns: ["pressure"] })).series)).toEqual([CHANNELS[1]]);
    await expect(readRecording(PLAIN, { columns: ["wind"] })).rejects.toThrow(
      /"wind".*"time", "Température", "pressure"/,
    );
  });
});

describe("bad tables", () => {
  const many = (from, to) => Array.from({ length: to - from }, (_, i) => `${from + i},${i % 7},2\n`).join("");

  it.each([
    ["", /pump.csv is empty/],
    ["t,a\n", /a header but no rows/],
    ["name,city\nx,y\nz,w\n", /no column of numbers/],
    [
      `t,a,b\n${many(0, 20)}20,oops,2\n${many(21, 30)}`,
      /pump.csv line 22: "oops" is not a number in column "a". Use `missing`/,
    ],
    [`t,a,b\n${many(0, 50_000)}50000,oops,2\n${many(50_001, 50_009)}`, /line 50002: "oops"/],
    [`t,a,b\n${many(0, 20)}20,1\n${many(21, 30)}`, /line 22 has 2 fields, but the table has 3.*`skipBadRows`/],
    [`t,a,b\nabout 0,1,2\n${many(1, 20)}`, /line 2 has "about 0"/],
    ["a\n(1.5)\n1.5\n2.5\n", /line 2: "\(1.5\)" is not a number/],
    ["a\n(0.25)\n0.5-\n1.5\n2.5\n", /line 2: "\(0.25\)" is not a number/],
    ["t\ta\n0\t1,234\n1\t2,345\n", /decimal comma or a thousands separator. Give `decimal/],
    [Uint8Array.from({ length: 300 }, (_, i) => (i * 37) % 29), /is not text/],
    [gzipSync(many(0, 500)).subarray(0, 90), /not a whole gzip file/],
  ])("name the place and the cause %#", async (file, message) => {
    const error = await readRecording(file, { name: "pump.csv" }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  it("can have their bad rows skipped, with a warning", async () => {
    const { series, warnings } = await readRecording(`t,a,b\n${many(0, 20)}20,1\n${many(21, 30)}`, {
      skipBadRows: true,
    });
    expect([series.rows, warnings]).toEqual([29, [expect.stringMatching(/line 22: skipped/)]]);
  });

  it.each([
    ["a line", () => `t,a\n0,1\n1,2\n${"9".repeat(5e6)}`],
    ["columns", () => `${"1,".repeat(30_000)}1\n`.repeat(3)],
    ["nesting", () => `${"[".repeat(1e5)}1${"]".repeat(1e5)}`],
    ["XML nesting", () => `<gpx>${"<a>".repeat(1e4)}`],
    ["unpacked size", () => gzipSync(Buffer.alloc(1.1e8, `1,2,${"x".repeat(995)}\n`))],
  ])("are refused past the limit on %s", async (_limit, make) => {
    await expect(readRecording(make())).rejects.toThrow(LimitError);
  });
});

describe("writing text", () => {
  it("keeps rows as they were written, with their text and all above them", async () => {
    const lines = [
      "Pump 7\r\n",
      "t;note;a\r\n",
      '1700000000000000000;"x; y";01,50\r\n',
      "1700000000000000100;b;2,0\r\n",
      "1700000000000000200;c;3,50\r\n",
    ];
    const recording = await readRecording(lines.join(""));
    expect(await written(writeRecording(recording, [0, 2]))).toBe(lines.toSpliced(3, 1).join(""));
  });

  it("keeps a spreadsheet from running text, and leaves negative numbers alone", async () => {
    const recording = await readRecording('t,=name,a\n0,=1+1,-1\n1,"@SUM(A1)",-2e3\n2,-cmd,+3\n');
    expect(await written(writeRecording(recording, [0, 1, 2]))).toBe(
      "t,'=name,a\n0,'=1+1,-1\n1,'@SUM(A1),-2e3\n2,'-cmd,+3\n",
    );
  });

  it("follows the order of time when sorted", async () => {
    const recording = await readRecording("t,a\n0,5\n2,6\n1,7\n3,8\n", { sort: true });
    expect(await written(writeRecording(recording, [0, 1, 2, 3]))).toBe("t,a\n0,5\n1,7\n2,6\n3,8\n");
  });
});
