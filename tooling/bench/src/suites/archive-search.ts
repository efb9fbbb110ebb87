import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import { searchArchives } from "@mrpyca/search/archives";
import { createSeries, type Tolerance } from "@mrpyca/series";
import { openArchive, pack } from "@mrpyca/store";
import { COMMAND, generate, mrpycaJson, scratchFolder, startStaticHost } from "@mrpyca-tooling/testkit";
import { has, load } from "../data.js";
import { probeArchive } from "../fresh.js";
import { held, judged, publish, round, table, times } from "../report.js";
import { bestOfProfile, massProfile } from "../rivals/mass.js";
import { ucrEuclidean } from "../rivals/ucr.js";
import { writeLines } from "../tables.js";
import { geometricMean, mean, median, raceAsync, timed } from "../timing.js";

type Channels = readonly Float64Array[];

/** An archive on disk, what it stores, and queries that are not from it, of the greatest length. */
interface Subject {
  readonly name: string;
  readonly path: string;
  readonly stored: Channels;
  readonly queries: readonly Channels[];
}

interface Case {
  readonly length: number;
  readonly k: number;
  /** As shares of the archive and of the rival's time. */
  readonly mostBytes?: number;
  readonly mostTime?: number;
}

const ECG = "sensors/ecg-100.csv";
const LONGEST = 4096;
/** The ECG's queries come from its last rows, which are not packed. */
const HELD_OUT = 50_000;
const MANY = 200;
const ROUNDS = 3;
/** What a slow host takes for each request, and the limits on a search of a walk from there. */
const SLOW_HOST = { delayMs: 50, mostRequests: 200, mostWaitMs: 1500 };
const LEVEL_QUERIES = 40;

const folder = scratchFolder((remove) => process.once("exit", remove));
const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;
const seriesOf = (channels: Channels): ReturnType<typeof createSeries> =>
  createSeries({ channels, names: channels.map((_, c) => `c${c}`) });

/** With some decimals, as a sensor would give them. */
function made(shape: "walk" | "noise", rows: number, seed: number, decimals = 3): Channels {
  const unit = 10 ** decimals;
  return generate(shape, rows, 1, seed).map((values) => values.map((value) => Math.round(unit * value) / unit + 0));
}

function madeQueries(shape: "walk" | "noise", count: number, decimals = 3): Channels[] {
  return Array.from({ length: count }, (_, i) => made(shape, LONGEST, 1000 + i, decimals));
}

async function subjectOf(
  name: string,
  channels: Channels,
  queries: readonly Channels[],
  maxError?: Tolerance,
): Promise<Subject> {
  const path = `${folder}/${crypto.randomUUID()}.mrp`;
  const bytes = pack(seriesOf(channels), { maxError });
  writeFileSync(path, bytes);
  return { name, path, queries, stored: (await (await openArchive(bytes)).read()).channels };
}

interface Answer {
  matches: { series: string; start: number; distance: number }[];
  explain: { bytesRead: number; bytesTotal: number };
}

/** Returns its path. */
function writeQuery(name: string, channels: Channels): string {
  const header = seriesOf(channels).names.join();
  return writeLines(`${folder}/${name}.csv`, header, channels[0].length, (row) =>
    channels.map((values) => values[row]).join(),
  );
}

/** The whole command, less its time on an archive of two rows. Each is the median of some runs, which take turns. */
function command(target: string, query: Channels, flags: readonly string[], rounds = ROUNDS): [Answer, number] {
  const tiny = query.map(() => Float64Array.of(1, 2));
  writeFileSync(`${folder}/tiny.mrp`, pack(seriesOf(tiny)));
  const calls = [
    ["search", target, "--query", writeQuery("query", query), ...flags],
    ["search", `${folder}/tiny.mrp`, "--query", writeQuery("tiny", tiny), "-k", "1"],
  ];
  const runs = Array.from({ length: rounds }, () => calls.map((args) => timed(() => mrpycaJson<Answer>(args))));
  const [whole, startUp] = calls.map((_, call) => median(runs.map((run) => run[call][1])));
  return [runs[0][0][0], whole - startUp];
}

/** The faster of the two scans, warm, and its starts. */
function rival(stored: Channels, query: Channels, k: number): [starts: number[], milliseconds: number] {
  const profile = new Float64Array(stored[0].length).fill(1);
  const scans = [
    (rows: Channels) => bestOfProfile(massProfile(rows, query, profile), k, Math.ceil(query[0].length / 4)),
    (rows: Channels) => ucrEuclidean(rows, query, k),
  ];
  const few = stored.map((values) => values.subarray(0, 100_000));
  for (const scan of scans) scan(few);
  return scans.map((scan) => timed(() => scan(stored))).reduce((a, b) => (b[1] < a[1] ? b : a));
}

function check(name: string, ours: readonly unknown[], theirs: readonly unknown[]): void {
  if (ours.join() !== theirs.join()) throw new Error(`On ${name} the rival found ${theirs}, but mrpyca ${ours}.`);
}

/** `decoding` is added to the rival's time. */
function measure({ name, path, stored, queries }: Subject, own: Case, decoding = 0): string[] {
  const { length, k, mostBytes, mostTime } = own;
  const trials = queries.map((whole) => {
    const query = whole.map((values) => values.subarray(0, length));
    const [{ matches, explain }, ours] = command(path, query, ["-k", String(k)]);
    const [starts, theirs] = rival(stored, query, k);
    // A lossy archive has windows that are equal, among which rounding chooses.
    if (!name.includes("1%"))
      check(
        name,
        matches.map(({ start }) => start),
        starts,
      );
    return { share: explain.bytesRead / explain.bytesTotal, ours, theirs: theirs + decoding };
  });
  const shares = trials.map(({ share }) => share);
  const [ours, theirs] = (["ours", "theirs"] as const).map((side) => mean(trials.map((trial) => trial[side])));
  const read = mostBytes ? held(percent(mean(shares)), mean(shares) <= mostBytes) : percent(mean(shares));
  const limits = [mostBytes && percent(mostBytes), mostTime && `${mostTime}x`].filter(Boolean).join(", ");
  const ratio = mostTime ? judged(ours / theirs, mostTime) : times(ours / theirs);
  const row = [
    name,
    String(length),
    String(k),
    `${read} (${percent(Math.max(...shares))})`,
    round(ours),
    round(theirs),
    ratio,
    limits,
  ];
  console.log(row.join(" | "));
  return row;
}

async function everyCase(
  name: string,
  channels: Channels,
  queries: readonly Channels[],
  limits: Partial<Case>,
  shortLimits: Partial<Case> = {},
): Promise<string[][]> {
  const exact = await subjectOf(name, channels, queries);
  const cases = [
    { length: 1024, k: 1, ...limits },
    { length: 256, k: 1, ...shortLimits },
    { length: 4096, k: 1 },
    { length: 1024, k: 10 },
  ];
  const rows = cases.map((own) => measure(exact, own));
  return [...rows, measure(await subjectOf(`${name}, within 1%`, channels, queries, "1%"), { length: 1024, k: 1 })];
}

/** The requests of a search of 1024 rows, and how much longer it takes from a slow host than from the disk. */
async function fromSlowHost({ name, path, queries }: Subject): Promise<string[]> {
  const host = await startStaticHost({ "/a.mrp": readFileSync(path) });
  host.delayMs = SLOW_HOST.delayMs;
  const [requests, waits]: number[][] = [[], []];
  for (const whole of queries) {
    const query = writeQuery(
      "query",
      whole.map((values) => values.subarray(0, 1024)),
    );
    const search = (target: string) => () =>
      promisify(execFile)(process.execPath, [COMMAND, "search", target, "--query", query, "-k", "1"]);
    host.requests = 0;
    const [remote, local] = await raceAsync([search(`${host.url}/a.mrp`), search(path)], ROUNDS);
    requests.push(host.requests / (1 + ROUNDS));
    waits.push(remote - local);
  }
  await host.close();
  const cellOf = (values: number[], most: number): string =>
    `${held(round(mean(values)), mean(values) <= most)} (${round(Math.max(...values))})`;
  return [name, cellOf(requests, SLOW_HOST.mostRequests), cellOf(waits, SLOW_HOST.mostWaitMs)];
}

async function noise(): Promise<string[]> {
  const subject = await subjectOf(
    "Noise, 10M rows; the rival decodes first",
    made("noise", 1e7, 1),
    madeQueries("noise", 3),
  );
  const decoding = median([0, 1, 2].map(() => probeArchive("archive", subject.path).milliseconds));
  return measure(subject, { length: 1024, k: 1, mostTime: 1.2 }, decoding);
}

/** The rival scans the recordings as one, so that its best so far carries over. */
function many(path: string): string[][] {
  const all = new Float64Array(MANY * 1e6);
  mkdirSync(path);
  for (let i = 0; i < MANY; i++) {
    const channels = made("walk", 1e6, 1 + i);
    all.set(channels[0], i * 1e6);
    writeFileSync(`${path}/${i}.mrp`, pack(seriesOf(channels)));
  }
  const trials = madeQueries("walk", 2).map(([values]) => {
    const query = [values.subarray(0, 1024)];
    const [starts, theirs] = rival([all], query, 1);
    const runs = [[], ["--jobs", "1"]].map((flags) => command(path, query, ["-k", "1", ...flags], 1));
    for (const [{ matches }] of runs)
      check(
        "many",
        matches.map(({ series, start }) => 1e6 * Number.parseInt(series, 10) + start),
        starts,
      );
    return { theirs, runs };
  });
  const theirs = mean(trials.map((trial) => trial.theirs));
  return [`${MANY} walks of 1M rows`, "The same, on one thread"].map((name, i) => {
    const ours = mean(trials.map(({ runs }) => runs[i][1]));
    const share = mean(trials.map(({ runs }) => runs[i][0].explain.bytesRead / runs[i][0].explain.bytesTotal));
    const [ratio, limit] = i === 0 ? [judged(ours / theirs, 0.5), "0.5x"] : [times(ours / theirs), ""];
    return [name, "1024", "1", percent(share), round(ours), round(theirs), ratio, limit];
  });
}

/** A level finds the best match if it gives a start that would hide it, or be hidden by it. */
async function levels(name: string, channels: Channels, queries: readonly Channels[]): Promise<string[][]> {
  const bytes = pack(seriesOf(channels));
  const all = (await openArchive(bytes)).levels.map(({ stretch }, level) => ({ stretch, level }));
  const wanted = queries.map((query) => seriesOf(query.map((values) => values.subarray(0, 1024))));
  const best: { start: number }[] = [];
  for (const query of wanted) best.push((await searchArchives([bytes], query)).matches[0]);
  const rows: string[][] = [];
  for (const { stretch, level } of all.filter((each) => each.stretch > 1)) {
    const [ranks, shares]: number[][] = [[], []];
    // The coarsest levels are slow, since all their windows are alike.
    for (const [q, query] of wanted.slice(0, stretch > 1024 ? 5 : undefined).entries()) {
      const { matches, bytesRead, bytesTotal } = await searchArchives([bytes], query, { level, k: 10 });
      ranks.push(matches.findIndex(({ start }) => Math.abs(start - best[q].start) <= 256));
      shares.push(bytesRead / bytesTotal);
    }
    const count = (holds: (rank: number) => boolean): string => `${ranks.filter(holds).length} of ${ranks.length}`;
    rows.push([
      name,
      String(level),
      stretch.toLocaleString("en-US"),
      percent(geometricMean(shares)),
      count((rank) => rank === 0),
      count((rank) => rank >= 0),
    ]);
  }
  return rows;
}

export async function run(): Promise<void> {
  const walk = made("walk", 1e7, 1);
  const limits = { mostBytes: 0.25, mostTime: 0.6 };
  const rows: string[][] = [];
  const remote: string[][] = [];
  for (const decimals of [1, 2, 3]) {
    const name = `Random walk, 10M rows, ${decimals} ${decimals === 1 ? "decimal" : "decimals"}`;
    const [channels, queries] = [made("walk", 1e7, 1, decimals), madeQueries("walk", 5, decimals)];
    const subject = await subjectOf(name, channels, queries);
    remote.push(await fromSlowHost(subject));
    if (decimals < 3) rows.push(measure(subject, { length: 1024, k: 1, ...limits }));
    else rows.push(...(await everyCase(name, channels, queries, limits)));
  }
  const byLevel = await levels("Random walk, 10M rows", walk, madeQueries("walk", LEVEL_QUERIES));
  if (has(ECG)) {
    const { channels, rows: count } = (await load(ECG)).series;
    const kept = channels.map((values) => values.subarray(0, count - HELD_OUT));
    const queriesOf = (number: number): Channels[] =>
      Array.from({ length: number }, (_, i) => {
        const first = count - HELD_OUT + Math.floor((i * (HELD_OUT - LONGEST)) / number);
        return channels.map((values) => values.subarray(first, first + LONGEST));
      });
    rows.push(
      ...(await everyCase(
        "ecg-100, 2 channels",
        kept,
        queriesOf(12),
        { mostBytes: 0.35, mostTime: 2 },
        { mostTime: 4 },
      )),
    );
    byLevel.push(...(await levels("ecg-100, 2 channels", kept, queriesOf(LEVEL_QUERIES))));
  }
  rows.push(await noise(), ...many(`${folder}/many`));
  const counts = [20, 200, 1000];
  const peaks = counts.map((count) => round(probeArchive("search", `${folder}/many`, count).bytes / 1e6));
  publish(
    "archive-search",
    table(["Archives", "Length", "k", "Bytes read (worst)", "mrpyca, ms", "Rival, ms", "Ratio", "Limits"], rows),
  );
  publish(
    "archive-search-remote",
    table(["Archive", "Requests (worst)", "Beyond the time from disk, ms (worst)"], remote),
  );
  publish(
    "archive-search-memory",
    table(["Archives of 1M rows", ...counts.map(round)], [["Peak memory, MB", ...peaks]]),
  );
  publish(
    "archive-levels",
    table(["Archive", "Level", "Rows a segment", "Bytes read", "The best comes first", "Among the first 10"], byLevel),
  );
}
