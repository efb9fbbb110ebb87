import { formatTime, readRecording, writeRecording } from "@mrpyca/io";
import { expect, it } from "vitest";
import { valuesOf, written } from "./recordings.js";

const line = (coordinates) => JSON.stringify({ type: "LineString", coordinates });
const point = (lon, ele, minute) =>
  `\n<trkpt lat="10" lon="${lon}"><ele>${ele}</ele><time>2024-03-13T09:0${minute}:00Z</time></trkpt>`;
const GPX = `<?xml version="1.0"?>\n<gpx><trk><name>A &amp; &lt;B&gt;</name><trkseg>${point(1, 5, 0)}${point(2, 6, 1)}${point(3, 7, 2)}</trkseg><trkseg>${point(8, 1, 5)}${point(9, 2, 6)}</trkseg></trk></gpx>`;

it("keeps a GeoJSON file's properties, points and rings", async () => {
  const ring = [
    [0, 0],
    [0.5, 0],
    [1, 0],
    [1, 1],
    [0, 1],
    [0, 0],
  ];
  const features = [
    {
      type: "Feature",
      id: 7,
      properties: { name: "<b>field</b>" },
      geometry: { type: "Polygon", coordinates: [ring] },
    },
    { type: "Feature", properties: null, geometry: { type: "Point", coordinates: [3, 4] } },
  ];
  const recording = await readRecording(JSON.stringify({ type: "FeatureCollection", features }));
  const [polygon, other] = JSON.parse(await written(writeRecording(recording, [0, 5]))).features;
  expect(other).toEqual(features[1]);
  expect(polygon).toEqual({
    ...features[0],
    geometry: {
      type: "Polygon",
      coordinates: [
        [
          [0, 0],
          [1, 0],
          [1, 1],
          [0, 0],
        ],
      ],
    },
  });
});

it("measures in metres, the short way across longitude 180", async () => {
  const { geometry } = await readRecording(
    line([
      [179.999, 60],
      [-179.999, 60.001],
    ]),
  );
  const [east, north] = geometry.series.channels.map((values) => values[1] - values[0]);
  // On the ellipsoid at 60°, a degree is 55,800 m east and 111,412 m north.
  expect(east / 111.6).toBeCloseTo(1, 2);
  expect(north / 111.412).toBeCloseTo(1, 2);
});

it("refuses projected coordinates by their place", async () => {
  await expect(
    readRecording(
      line([
        [1, 2],
        [500_000, 4e6],
      ]),
    ),
  ).rejects.toThrow(/coordinates\[1\] is not a longitude and a latitude/);
});

it("refuses a geometry of unknown type, and does not pass over it", async () => {
  const geometries = [
    JSON.parse(
      line([
        [1, 2],
        [3, 4],
      ]),
    ),
    { type: "linestring", coordinates: [] },
  ];
  await expect(readRecording(JSON.stringify({ type: "GeometryCollection", geometries }))).rejects.toThrow(
    /geometries\[1\].type is "linestring"/,
  );
});

it("reads a GPX file's segments, elevation and time, and cuts out only the dropped points", async () => {
  const recording = await readRecording(GPX);
  const { series } = recording;
  expect([series.names, valuesOf(series)[2], [...series.breaks]]).toEqual([
    ["lon", "lat", "ele"],
    [5, 6, 7, 1, 2],
    [3],
  ]);
  expect(await written(writeRecording(recording, [0, 2, 3, 4]))).toBe(GPX.replace(point(2, 6, 1), ""));
});

it("converts a track to GeoJSON, and a table to GPX", async () => {
  const { features } = JSON.parse(
    await written(writeRecording(await readRecording(GPX), [0, 2, 3, 4], { format: "geojson" })),
  );
  expect(features.map(({ geometry }) => geometry.coordinates)).toEqual([
    [
      [1, 10, 5],
      [3, 10, 7],
    ],
    [
      [8, 10, 1],
      [9, 10, 2],
    ],
  ]);
  const table = await readRecording("time,lat,lon\n2024-03-13T09:00:00Z,10,1\n2024-03-13T09:01:00Z,11,2\n");
  const { series } = await readRecording(await written(writeRecording(table, [0, 1], { format: "gpx" })));
  expect([valuesOf(series), formatTime(series, 1)]).toEqual([
    [
      [1, 2],
      [10, 11],
    ],
    "2024-03-13T09:01:00Z",
  ]);
});
