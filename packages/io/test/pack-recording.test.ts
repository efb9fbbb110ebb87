// Kept rows as an archive have the times that a table of them has.
import { packRecording, readRecording } from "@mrpyca/io";
import { openArchive } from "@mrpyca/store";
import { mrpyca } from "@mrpyca-tooling/testkit";
import { expect, it } from "vitest";

async function unpacked(text, reading, options) {
  const input = await packRecording(await readRecording(text, reading), options);
  return mrpyca(["unpack", "-"], { input }).stdout.trim().split("\n");
}

it("keeps the positions of rows that were read at a rate", async () => {
  expect(await unpacked("v\n5\n6\n7\n8\n", { rate: 100 }, { rows: [0, 3], rowColumn: true })).toEqual([
    "v,row",
    "5,0",
    "8,3",
  ]);
});

it.each(["2024-03-01T10:00:00", "2024-03-01T10:00:00Z"])("neither adds a zone to %s nor drops one", async (time) => {
  expect((await unpacked(`time,v\n${time},1\n${time.replace("10:", "11:")},2\n`))[1]).toBe(`${time},1`);
});

it("invents no time for the points of a track that have none", async () => {
  const point = (lon, time) => `<trkpt lat="47" lon="${lon}">${time ? `<time>${time}</time>` : ""}</trkpt>`;
  const track = `<gpx><trk><trkseg>${point(8)}${point(9, "2024-03-01T10:00:00Z")}</trkseg></trk></gpx>`;
  expect(await unpacked(track)).toEqual(["time,lon,lat", ",8,47", "2024-03-01T10:00:00Z,9,47"]);
});

it("has a date that was in several columns as its time", async () => {
  const text = "#YY MM DD hh mm WSPD\n2019 08 01 00 00 1.6\n2019 08 01 00 10 1.7\n";
  const { columns } = await openArchive(await packRecording(await readRecording(text)));
  expect(columns.map(({ name, role }) => `${name} ${role}`)).toEqual(["time time", "WSPD channel"]);
});
