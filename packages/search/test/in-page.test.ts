// In a page, the many tiles of a search take few requests.
import { searchArchives } from "@mrpyca/search/archives";
import { createSeries } from "@mrpyca/series";
import { openArchive, pack } from "@mrpyca/store";
import { generate, startStaticHost } from "@mrpyca-tooling/testkit";
import { expect, it, onTestFinished, vi } from "vitest";

const [walk] = generate("walk", 2_000_000).map((values) => values.map((value) => Math.round(1000 * value) / 1000));
const BYTES = pack(createSeries({ channels: [walk] }));
const QUERY = createSeries({ channels: generate("walk", 240, 1, 9) });
const matchesIn = async (source) =>
  (await searchArchives([await openArchive(source, { name: "a" })], QUERY, { k: 12 })).matches;

/** `partsOf` makes the parts of a reply from the ranges that were asked for. Without it, the host sends the whole. */
async function searchInPage({ offers = true, delayMs = 0, partsOf }) {
  const host = await startStaticHost({ "/a.mrp": BYTES });
  const batches = [];
  host.delayMs = delayMs;
  host.headers = () => (offers ? { "x-multipart-ranges": "yes" } : {});
  host.intercept = ({ headers: { range } }, response) => {
    if (!range.includes(",")) return false;
    batches.push(range);
    if (!partsOf) return false;
    const parts = partsOf(range.match(/\d+-\d+/g).map((text) => text.split("-").map(Number))).flatMap(
      ([first, last]) => [
        Buffer.from(
          `\r\n--x\r\nContent-Type: a/b\r\ncontent-range: bytes ${first}-${last}/${BYTES.length}\r\nX-More: 1\r\n\r\n`,
        ),
        BYTES.subarray(first, last + 1),
      ],
    );
    response.writeHead(206, { "content-type": "multipart/byteranges; boundary=x", etag: host.etag });
    return response.end(Buffer.concat([...parts, Buffer.from("\r\n--x--\r\n")]));
  };
  vi.stubGlobal("location", new URL(`${host.url}/index.html`));
  onTestFinished(() => vi.unstubAllGlobals());
  onTestFinished(host.close);
  return { host, batches, matches: await matchesIn("a.mrp") };
}

const expected = await matchesIn(BYTES);

it.each([
  ["as they were asked for", (ranges) => ranges],
  ["in another order", (ranges) => ranges.toReversed()],
  ["joined", (ranges) => [[ranges[0][0], ranges[1][1]], ...ranges.slice(2)]],
])("takes several ranges from one reply, %s", async (_, partsOf) => {
  const { host, batches, matches } = await searchInPage({ partsOf });
  expect(matches).toEqual(expected);
  expect(batches.join().split(",").length).toBeGreaterThan(3 * host.requests);
});

it.each([
  ["the whole file", undefined],
  ["only some of them", (ranges) => ranges.slice(1)],
  ["parts that are cut short", (ranges) => ranges.map(([first, last]) => [first, last - 1])],
])("goes back to one range at a time where the host sends %s", async (_, partsOf) => {
  const { matches, batches } = await searchInPage({ partsOf });
  expect([matches, batches.length]).toEqual([expected, 1]);
});

it("asks no other host for several ranges, and finds the same by reading across gaps", async () => {
  const { matches, batches } = await searchInPage({ offers: false, delayMs: 50 });
  expect([matches, batches]).toEqual([expected, []]);
});
