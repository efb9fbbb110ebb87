// A whole archive, as docs/archive-format.md defines it.
import assert from "node:assert";
import { inflateRawSync } from "node:zlib";
import { decode } from "@msgpack/msgpack";
import crc32 from "crc-32";
import { Cursor, list } from "./sequences.mjs";

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const cut = (values, sizes) => sizes.map((size) => values.splice(0, size));

function frameAt(file, offset) {
  const payload = file.subarray(offset + 8, offset + 8 + file.readUInt32LE(offset));
  assert.equal(crc32.buf(payload), file.readInt32LE(offset + 4));
  if (payload[0] !== 0xc1) return decode(payload);
  const lengthEnds = payload.findIndex((byte, i) => i > 0 && byte < 128) + 1;
  return decode(inflateRawSync(payload.subarray(lengthEnds)));
}

/** Gives each tile its `content`. They must be in the order of the file. */
function load(file, offset, tiles) {
  let at = offset;
  for (const tile of tiles) {
    tile.content = tile.entry;
    if (tile.entry instanceof Uint8Array) continue;
    const [length, start] = Array.isArray(tile.entry) ? tile.entry : [tile.entry, at];
    if (typeof tile.entry === "number") at += length;
    tile.content = file.subarray(start, start + length - 4);
    assert.equal(crc32.buf(tile.content), file.readInt32LE(start + length - 4));
  }
}

const levelsIn = (fields) =>
  list(fields.length / 3, (i) => {
    const [n, entry, error] = fields.slice(3 * i);
    return { bucket: 2 ** Math.abs(n), isOutline: n < 0, entry, error };
  });
const byStretch = (levels) => levels.flat().sort((a, b) => b.bucket - a.bucket);

function clockTile(content, n) {
  const from = new Cursor(content);
  const flags = content.length > 0 ? from.number() : 0;
  const part = (flag) => (flags & flag ? from.sequence(n) : new Array(n).fill(0));
  const [times, fractions] = [part(1), part(2)];
  const first = flags & 4 ? from.number() : 0;
  const [joined, zones, marks] = [part(4), part(8), part(16)];
  return joined.map((x, i) => {
    const wholes = Math.floor(x / 1e6);
    return {
      time: flags & 4 ? first + wholes : times[i],
      fraction: fractions[i] + x - wholes * 1e6,
      zone: zones[i],
      mark: marks[i],
    };
  });
}

function channelTile(content, n) {
  if (content.length === 0) return new Array(n).fill(Number.NaN);
  const from = new Cursor(content);
  const h = from.number();
  const sizes = from.numbers(Math.floor(h / 2));
  const values = [...sizes, n - sum(sizes)].flatMap((size) => from.sequence(size));
  const residues = h % 2 === 1 ? from.sequence(n) : [];
  const withResidue = (value, residue) => (Number.isNaN(value) ? residue : BigInt(value) + BigInt(residue));
  return values.map((value, i) => (residues[i] ? withResidue(value, residues[i]) : value));
}

function cellsTile(content, n) {
  if (content.length === 0) return new Array(n).fill(null);
  const from = new Cursor(content);
  const kind = from.number();
  if (kind === 0) return from.sequence(n).map((value) => (Number.isNaN(value) ? null : value));
  const length = from.number();
  const cells = decode(kind === 1 ? from.take(length) : inflateRawSync(from.take(from.number())), {
    useBigInt64: true,
  });
  return from.sequence(n).map((position) => cells[position]);
}

/** Each bucket of a level, with the rows that it covers in stored order from the level's start. */
function stretchesOf({ content, bucket: own, isOutline, error }, isClock) {
  const bucket = isOutline ? 64 : own;
  const from = new Cursor(content);
  const rows = from.sequence(from.number());
  const counts = rows.map((count) => Math.ceil(count / bucket));
  const read = (sizes) => cut(from.sequence(sum(sizes)), sizes);
  const each = (make) =>
    rows.flatMap((count, r) =>
      list(counts[r], (s) => ({
        first: sum(rows.slice(0, r)) + s * bucket,
        count: Math.min(bucket, count - s * bucket),
        ...make(r, s),
      })),
    );
  if (isClock) {
    const [groups, earliest, latest] = [from.sequence(rows.length), read(counts), read(counts)];
    return each((r, s) => ({ group: groups[r], earliest: earliest[r][s], latest: latest[r][s] }));
  }
  const [exponents, vertices] = [from.sequence(rows.length), from.sequence(rows.length)];
  const [lengths, heights] = [read(vertices.map((count) => count - 1)), read(vertices)];
  const unknown = counts.map((count) => new Array(count).fill(Number.POSITIVE_INFINITY));
  const [below, above, rms, missing] = isOutline ? [unknown, unknown, read(counts)] : list(4, () => read(counts));
  const lines = heights.map((own, r) => [
    ...lengths[r].flatMap((length, j) => list(length, (along) => own[j] + ((own[j + 1] - own[j]) * along) / length)),
    own.at(-1),
  ]);
  return each((r, s) => {
    const step = 2 ** exponents[r];
    const line = lines[r].slice(s * bucket, (s + 1) * bucket);
    return {
      line: line.map((height) => height * step),
      low: (Math.floor(line.reduce((a, b) => Math.min(a, b))) - below[r][s]) * step,
      high: (Math.ceil(line.reduce((a, b) => Math.max(a, b))) + above[r][s]) * step,
      rms: ((rms[r][s] * rms[r][s]) / 32) * step,
      missing: missing?.[r][s],
      error: error === null ? Number.POSITIVE_INFINITY : 2 ** (error / 8),
    };
  });
}

/** Each bin of a grid, with its first row in stored order from the summary's start, and each channel's sums. */
function binsOf([{ content }, ...tiles]) {
  const from = new Cursor(content);
  const [n, firstBytes] = from.numbers(2);
  const [rows, groups] = list(2, () => from.sequence(n));
  const [firsts, lasts] = [clockTile(from.take(firstBytes), n), clockTile(content.subarray(from.at), n)];
  const channels = list(tiles.length / 2, (c) => sumsTile(tiles[c].content, tiles[tiles.length / 2 + c].content, rows));
  return rows.map((count, b) => ({
    start: sum(rows.slice(0, b)),
    count,
    group: groups[b],
    first: firsts[b],
    last: lasts[b],
    sums: channels.map((own) => own[b]),
  }));
}

function sumsTile(content, squaresContent, rows) {
  if (content.length === 0) return rows.map(() => ({ count: 0 }));
  const from = new Cursor(content);
  const counts = from.sequence(rows.length).map((missing, b) => rows[b] - missing);
  const filled = counts.filter((count) => count > 0).length;
  const [places, min, max, excess] = list(4, () => from.sequence(filled));
  const squares = new Cursor(squaresContent).sequence(filled);
  const next = (count) => ({
    count,
    places: places.shift(),
    min: min.shift(),
    max: max.shift(),
    excess: excess.shift(),
    squares: squares.shift(),
  });
  return counts.map((count) => (count > 0 ? next(count) : { count }));
}

function columnOf([name, role = 0, ...fields]) {
  const [added = 0, channelSince = 0] = fields.slice(role === 0 ? 4 : 1);
  return { name, role, added, channelSince };
}

/** Its `stored` entries are those of the clock, of each channel, and of each state or text column of the schema. */
function readBlock(file, [offset, rows, , , entries, membersEntry = 0, generation = 0], columns) {
  const members = membersEntry === 0 ? [] : [{ entry: membersEntry }];
  const tracks = entries.map(([n, ...fields]) => {
    const count = Math.ceil(rows / 2 ** n);
    const tiles = list(count, (t) => ({ entry: fields[t], rows: Math.min(2 ** n, rows - t * 2 ** n) }));
    return { tiles, levels: levelsIn(fields.slice(count)) };
  });
  load(file, offset, [
    ...members,
    ...byStretch(tracks.map(({ levels }) => levels)),
    ...tracks.flatMap(({ tiles }) => tiles),
  ]);
  const keys = members.length > 0 ? cellsTile(members[0].content, rows) : new Array(rows).fill("[]");
  const order = [...new Set(keys)].flatMap((key) => list(rows, (row) => row).filter((row) => keys[row] === key));
  const present = columns.filter(({ role, added }) => role !== 1 && role !== 2 && added <= generation);
  const channels = present.filter(({ role, channelSince }) => role === 0 && channelSince <= generation);
  const owners = [...channels, ...present.filter((column) => !channels.includes(column))];
  const trackOf = (column) => {
    const hasTrack = (column.role === 0 ? channels : owners).includes(column);
    return hasTrack ? tracks[1 + owners.indexOf(column)] : { tiles: [{ content: [], rows }], levels: [] };
  };
  const all = [
    [tracks[0], clockTile],
    ...columns.filter(({ role }) => role === 0).map((column) => [trackOf(column), channelTile]),
    ...columns.filter(({ role }) => role > 2).map((column) => [trackOf(column), cellsTile]),
  ];
  const stored = all.map(([{ tiles }, decoder]) => tiles.flatMap((tile) => decoder(tile.content, tile.rows)));
  return { rows, keys, order, stored, levels: all.map(([{ levels }]) => levels) };
}

/**
 * The schema and the root, and each block: its `keys`, the row at each stored position as `order`, and each track's `stored`
 * entries. `levels` has every level, with its track, the first row that it covers, and a function that decodes it. `grids` has the sums.
 */
export function readPlainly(file) {
  assert.match(file.toString("hex", 0, 8), /^894d52500d0a0[23]00$/);
  assert.equal(file.readUInt32LE(14), 8 + file.readUInt32LE(file.readUIntLE(8, 6)));
  const root = frameAt(file, file.readUIntLE(8, 6));
  const [open = [], , isFine = 0, openSummary = 0, groups = [], pages = [], , schema = 0] = root;
  const [packedColumns, time = 0, , , readFeatures = 0, , types = []] = schema || frameAt(file, 18);
  assert.equal(readFeatures, 0);
  const columns = packedColumns.map(columnOf);
  const blocks = [];
  const levels = [];
  const grids = [];
  let firstRow = 0;
  const addLevels = (tracks) => {
    for (const [track, own] of tracks.entries()) {
      levels.push(
        ...own.map((level) => ({
          track,
          firstRow,
          isOutline: level.isOutline,
          isApart: Array.isArray(level.entry),
          buckets: () => stretchesOf(level, track === 0),
        })),
      );
    }
  };
  for (const [entries, summary] of [...pages.map((page) => [frameAt(file, page[0]), page[6]]), [open, openSummary]]) {
    const shared = summary ? summary[2].map(levelsIn) : [];
    const own = (summary[3] ?? []).map(([span, ...tiles]) => ({ span, tiles: tiles.map((entry) => ({ entry })) }));
    if (summary) load(file, summary[0], [...byStretch(shared), ...own.flatMap(({ tiles }) => tiles)]);
    for (const { span, tiles } of own) grids.push({ span, firstRow, bins: binsOf(tiles) });
    addLevels(shared);
    for (const entry of entries) {
      blocks.push({ ...readBlock(file, entry, columns), firstRow });
      addLevels(blocks.at(-1).levels);
      firstRow += blocks.at(-1).rows;
    }
  }
  return { columns, types, isBigint: isFine === 1 || time[6] === 1, groups, blocks, levels, grids };
}
