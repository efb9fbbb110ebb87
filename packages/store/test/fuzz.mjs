// Reads mutated archives, with their checksums made right again so that the decoders meet the damage.
// Run as: node fuzz.mjs SEED ROUNDS. It prints what it saw as JSON.
import { inflateRawSync } from "node:zlib";
import { createSeries, MrpycaError } from "@mrpyca/series";
import { openArchive, pack } from "@mrpyca/store";
import { generate, seededRandom } from "@mrpyca-tooling/testkit";
import crc32 from "crc-32";

const [seed, rounds] = process.argv.slice(2).map(Number);
const random = seededRandom(seed);
const rows = 3000;
const [walk, other] = generate("walk", rows, 2);
const signals = {
  channels: {
    exact: walk,
    rounded: other.map((value, row) => (row % 700 < 9 ? Number.NaN : Number(value.toPrecision(3)))),
  },
  time: BigInt64Array.from(walk, (_, row) => 1_700_000_000_000_000_000n + BigInt(row * 1_000_003)),
  epochUnit: "ns",
  by: { unit: Array.from(walk, (_, row) => "ab"[row % 2]) },
  states: { mode: Array.from(walk, (_, row) => `a state with the long name of number ${row >> 8}`) },
  breaks: [99],
};
const long = new Float64Array(140_000).map((_, row) => Math.round(50 * Math.sin(row / 900)));
const originals = [
  pack(createSeries(signals)),
  pack(createSeries({ channels: [walk, other.map(Math.abs)], log: ["1"] }), { maxError: "8%" }),
  pack(createSeries({ channels: [long] })),
].flatMap((file) => [file, withPlainRoot(file)]);

/** Most changes to a deflated root would only test the inflater. */
function withPlainRoot(file) {
  const offset = new DataView(file.buffer).getUint32(8, true);
  if (file[offset + 8] !== 0xc1) return file;
  const payload = inflateRawSync(file.subarray(file.findIndex((byte, i) => i > offset + 8 && byte < 128) + 1));
  const prefix = new Int32Array([payload.length, crc32.buf(payload)]);
  const plain = Buffer.concat([file.subarray(0, offset), new Uint8Array(prefix.buffer), payload]);
  plain.writeUInt32LE(8 + payload.length, 14);
  return Uint8Array.from(plain);
}

// The reader now accepts any checksum: each stored one is compared with a function that finds it beside the bytes.
const trueChecksum = crc32.buf;
function acceptAnyChecksum(file, framed) {
  const view = new DataView(file.buffer);
  crc32.buf = ({ buffer, byteOffset, length }) => {
    if (buffer !== file.buffer) return 0;
    return view.getInt32(
      framed.has(byteOffset) ? byteOffset - 4 : Math.min(file.length - 4, byteOffset + length),
      true,
    );
  };
}

const seen = { read: 0, refused: 0, slowestMs: 0 };
for (let round = 0; round < rounds; round++) {
  const file = originals[random.below(originals.length)].slice();
  const root = new DataView(file.buffer).getUint32(8, true);
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const at = [random.below(file.length), root + random.below(file.length - root), random.below(300)][random.below(3)];
    file[at] = [random.below(256), file[at] + 1, file[at] - 1, file[at] ^ 2, 0, 127, 255][random.below(7)];
  }
  if (round % 8 > 0) acceptAnyChecksum(file, new Set([26, root + 8]));
  const start = performance.now();
  try {
    const archive = await openArchive(file, { skipDamaged: round % 3 === 0 });
    await archive.view({ width: 1 + random.below(40) });
    await archive.read([{}, { level: 0 }, { maxError: "20%" }, { from: 1000 }][random.below(4)]);
    seen.read++;
  } catch (error) {
    if (!(error instanceof MrpycaError)) throw new Error(`Round ${round} of seed ${seed}`, { cause: error });
    seen.refused++;
  }
  crc32.buf = trueChecksum;
  seen.slowestMs = Math.max(seen.slowestMs, performance.now() - start);
}
console.log(JSON.stringify({ ...seen, megabytes: process.resourceUsage().maxRSS / 1024 }));
