import { createSeries } from "@mrpyca/series";
import { openArchive, pack } from "@mrpyca/store";
import { startStaticHost } from "@mrpyca-tooling/testkit";
import { expect, it, onTestFinished } from "vitest";
import { largestError, walks } from "./archives.mjs";

const channels = walks(400_000, 2);
const bytes = pack(createSeries({ channels }));
const rows = [200_000, 210_000];
const errorIn = (series) =>
  Math.max(...channels.map((values, c) => largestError(values.subarray(...rows), series.channels[c])));

async function serve(file = bytes) {
  const host = await startStaticHost({ "/a.mrp": file });
  onTestFinished(host.close);
  return [host, `${host.url}/a.mrp`];
}

it("fetches a range with one request for each channel, after the head and the root", async () => {
  const [host, url] = await serve();
  const archive = await openArchive(new URL(url));
  expect([errorIn(await archive.read({ rows })), host.requests, archive.warnings]).toEqual([0, 4, []]);
  expect(host.bytes).toBeLessThan(0.06 * bytes.length);
});

it("takes a small archive in one request", async () => {
  const [host, url] = await serve(pack(createSeries({ channels: [[1, 2, 3]] })));
  expect([(await (await openArchive(url)).read()).rows, host.requests]).toEqual([3, 1]);
});

it("works with a host that ignores ranges, and warns", async () => {
  const [host, url] = await serve();
  host.ignoresRanges = true;
  const archive = await openArchive(url);
  expect([errorIn(await archive.read({ rows })), host.requests]).toEqual([0, 1]);
  expect(archive.warnings).toEqual([expect.stringMatching(/does not serve ranges/)]);
});

it.each([
  ["its ETag", (host) => Object.assign(host, { etag: '"2"' })],
  ["its size", (host) => host.files.set("/a.mrp", Buffer.concat([bytes, bytes]))],
])("notices by %s that the file changed", async (_, change) => {
  const [host, url] = await serve();
  const archive = await openArchive(url);
  change(host);
  await expect(archive.read({ rows })).rejects.toThrow(/a.mrp changed on its host/);
});

it("tries again after a dropped connection, and then gives up clearly", async () => {
  const [host, url] = await serve();
  host.drops = 2;
  const archive = await openArchive(url);
  expect(errorIn(await archive.read({ rows }))).toBe(0);
  host.drops = 100;
  await expect(archive.read({ rows })).rejects.toThrow(/Cannot read .*a.mrp, after 4 tries: the connection failed/);
});

it("names a missing file, without the secrets in its address", async () => {
  const [host] = await serve();
  await expect(openArchive(`${host.url}/b.mrp?token=secret`)).rejects.toThrow(/b.mrp: its host answers 404.$/);
});
