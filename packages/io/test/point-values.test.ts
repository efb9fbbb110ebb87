import { readRecording, writeRecording } from "@mrpyca/io";
import { expect, it } from "vitest";
import { channelsOf, readCase, timesOf, written } from "./recordings.js";

const point = (lat, hr) =>
  `<trkpt lat="${lat}" lon="8"><extensions><ns3:TrackPointExtension>${hr ? `<ns3:hr>${hr}</ns3:hr>` : ""}</ns3:TrackPointExtension></extensions></trkpt>`;
const RIDE = `<gpx xmlns:ns3="x"><trk><trkseg>${point(47, 90)}${point(47.001)}${point(47.002, 120)}</trkseg></trk></gpx>`;

it("reads a GPX time and elevation in CDATA", async () => {
  const recording = await readCase("cdata.gpx");
  expect([timesOf(recording)[2], channelsOf(recording).ele]).toEqual(["2024-03-01T10:00:02Z", [400, 400.1, 400.2]]);
});

it("has a GPX extension as a channel when asked, and always as a column", async () => {
  expect(channelsOf(await readRecording(RIDE, { columns: ["hr"] }))).toEqual({ hr: [90, NaN, 120] });
  const recording = await readRecording(RIDE);
  expect(recording.series.names).toEqual(["lon", "lat"]);
  expect(await written(writeRecording(recording, [0, 2], { format: "csv" }))).toBe(
    "lon,lat,hr\n8,47,90\n8,47.002,120\n",
  );
});

it("keeps the items of a feature's arrays with their points", async () => {
  const recording = await readCase("point-times.geojson");
  const times = [0, 2, 3].map((minute) => `2025-03-01T00:0${minute}:00Z`);
  expect(JSON.parse(await written(writeRecording(recording, [0, 2, 3]))).properties).toEqual({
    coordTimes: times,
    coordinateProperties: { times, heart: [90, 110, 120] },
  });
  expect(await written(writeRecording(recording, [2], { format: "csv" }))).toBe(
    `time,lon,lat,heart\n${times[1]},7,45.002,110\n`,
  );
});

it("does so for several lines, nested or in one run, and leaves other arrays alone", async () => {
  const line = (lon) => [0, 1, 2].map((lat) => [lon, lat]);
  const properties = {
    nested: [
      [1, 2, 3],
      [4, 5, 6],
    ],
    run: [1, 2, 3, 4, 5, 6],
    tags: ["a", "b"],
    bbox: [0, 0, 0, 1, 2, 0],
  };
  const feature = {
    type: "Feature",
    properties,
    geometry: { type: "MultiLineString", coordinates: [line(0), line(1)] },
  };
  const kept = JSON.parse(await written(writeRecording(await readRecording(JSON.stringify(feature)), [0, 2, 3, 4, 5])));
  expect(kept.properties).toEqual({
    ...properties,
    nested: [
      [1, 3],
      [4, 5, 6],
    ],
    run: [1, 3, 4, 5, 6],
  });
});
