// A program that calls every exported function and class. Each answer is listed under its export's name.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { useArchives } from "./archives.mjs";
import { load } from "./checkout.mjs";
import { loosen, plain, shapeOf } from "./compare.mjs";
import { RAMP, ROUGH, STORED_FILES, VALLEY } from "./inputs.mjs";

const series = await load("@mrpyca/series");
const cost = await load("@mrpyca/cost");
const solvers = await load("@mrpyca/solvers");
const baselines = await load("@mrpyca/baselines");
const search = await load("@mrpyca/search");
const mining = await load("@mrpyca/mining");
const threaded = await load("@mrpyca/mining/node");
const io = await load("@mrpyca/io");
const mrp = await load("@mrpyca/io/mrp");
const node = await load("@mrpyca/io/node");
const danfo = await load("@mrpyca/io/danfo");

const lines = series.createSeries({ channels: { ramp: RAMP, valley: VALLEY }, time: RAMP.map((_, row) => 2 * row) });
const rough = series.createSeries({ channels: { a: ROUGH } });
const dated = series.createSeries({
  channels: [[1, null, null, 4]],
  names: ["level"],
  units: ["m"],
  time: [0n, 1n, 2n, 4n].map((step) => 1_700_000_000_000_000_001n + step),
  epochUnit: "ns",
});
const nested = [[0, 59], [0, 20, 45, 59], [...RAMP.keys()]];
const pyramid = { levels: nested.map((indices) => series.measure(lines, indices)) };

function thrownBy(call) {
  try {
    return call();
  } catch (error) {
    return { name: error.name, isOurs: error instanceof series.MrpycaError };
  }
}

function useSeries() {
  const long = series.createSeries({ channels: [new Float64Array(1e6)] });
  return {
    createSeries: dated,
    findGaps: series.findGaps(dated),
    measure: series.measure(lines, [0, 30, 59], { scale: "none", weights: { ramp: 2 } }),
    pickLevel: series.pickLevel(pyramid, { segments: 5 }),
    reconstruct: series.reconstruct(lines, [0, 30, 59], [1, 61, 500]),
    splitGroups: series.splitGroups(series.createSeries({ channels: [[1, 2, 3]], by: { unit: ["a", "b", "a"] } })),
    timeAt: series.timeAt(dated, 3),
    viewRange: series.viewRange(lines, pyramid, { from: 20, to: 30, vertices: 10 }),
    MrpycaError: new series.MrpycaError("cause") instanceof Error,
    InputError: thrownBy(() => series.createSeries({ channels: [[1], [1, 2]] })),
    OptionError: thrownBy(() => solvers.simplify(lines, { segments: 0 })),
    LimitError: thrownBy(() => solvers.fullSearch(long, { segments: 1000 })),
  };
}

function useSolvers() {
  const own = cost.createCost(lines, { scale: "none" });
  const stream = solvers.createStreamSimplifier({ maxError: 0.001 });
  const streamed = RAMP.flatMap((value, row) => stream.push([value], 2 * row, `row ${row}`));
  return {
    activeKernel: ["simd", "scalar"].includes(cost.activeKernel()),
    createCost: [own.rows, own.error(3, 50), cost.createCost(lines, { cost: "perpendicular" }).error(3, 50)],
    simplify: [{ segments: 4 }, { maxError: 0.001 }, { rmsError: { ramp: 0 } }, { segments: 4, cost: own }].map(
      (options) => solvers.simplify(lines, options).indices,
    ),
    fullSearch: solvers.fullSearch(rough, { segments: 6, keep: [11] }),
    pyca: solvers.pyca(rough, { segments: 6, alpha: 2 }),
    mrPyca: solvers.mrPyca(rough, { segments: 6, rho: 0.5 }).levels.map(({ error }) => error),
    buildPyramid: solvers.buildPyramid(rough, { segments: 2, rho: 0.5 }).levels.map(({ indices }) => indices.length),
    downsample: solvers.downsample(
      RAMP.map((y, x) => [x, y]),
      { maxError: 0.001 },
    ),
    createStreamSimplifier: [...streamed, ...stream.flush()],
  };
}

function useBaselines() {
  const sized = ["douglasPeucker", "lttb", "m4", "mergeL2", "minMaxLttb", "visvalingam"];
  return {
    ...Object.fromEntries(sized.map((name) => [name, baselines[name](rough, { segments: 8 })])),
    swingingDoor: baselines.swingingDoor(rough, { maxError: 8 }),
  };
}

function useSearch() {
  const query = series.createSeries({ channels: { a: ROUGH.slice(10, 34) } });
  const index = search.createIndex([rough, series.createSeries({ channels: { a: RAMP } })]);
  const lastOf = (steps) => loosen(plain([...steps].at(-1)), ["levels", "compared"]);
  return {
    createIndex: [index.size, shapeOf(index.bytes)],
    findMatches: search.findMatches(index, query, { k: 3, exclusion: 2 }),
    findNearest: search.findNearest(index, query, { k: 2, distance: "dtw", window: 0.1 }),
    refineMatches: lastOf(search.refineMatches(index, query, { k: 2, normalize: false })),
    refineNearest: lastOf(search.refineNearest(index, query)),
    resample: search.resample(query, 5).channels,
    summarize: search.summarize(rough),
  };
}

async function useFormats(folder) {
  const recording = await io.readRecording("t;a;note\n0;1,5;x\n1;2,5;y\n2;4,25;z\n", { name: "given.csv" });
  const stream = await io.streamRows(Readable.from([Buffer.from("t,a\n0,1\n1,3\n")]));
  const streamed = [];
  for await (const _ of stream.read((row) => streamed.push(plain(row))));
  const labelled = await io.readLabelled(await node.openFile(join(folder, "train.tsv")));
  return {
    readRecording: [recording, recording.locate(1), await recording.select([0, 2])],
    writeRecording: await text(io.writeRecording(recording, [0, 2], { format: "jsonl" })),
    streamRows: [stream, stream.written("1,3"), streamed],
    readLabelled: [labelled.labels, labelled.regression, labelled.series.map(({ rows }) => rows)],
    formatOfName: ["a.ndjson", "a.TSV"].map((name) => io.formatOfName(name)),
    formatTime: io.formatTime(dated, 3, 60),
    parseTime: io.parseTime(dated, "2024-03-01T12:00"),
  };
}

async function useMining() {
  const onBoth = async (name, options) => [mining[name](rough, options), await threaded[name](rough, options)];
  const wave = series.createSeries({ channels: [Array.from({ length: 600 }, (_, row) => Math.abs((row % 40) - 20))] });
  return {
    findMotifs: await onBoth("findMotifs", { length: 8, k: 2 }),
    findAnomalies: await onBoth("findAnomalies", { length: 8, k: 2, normalize: false }),
    matrixProfile: await onBoth("matrixProfile", { length: 40 }),
    suggestLength: loosen(mining.suggestLength(wave), ["reason"]),
  };
}

function useAdapters() {
  const items = [1, 2, 4].map((value, x) => ({ x, y: value }));
  const columns = [items.map(({ x }) => x), items.map(({ y }) => y)];
  const frame = danfo.toDataFrame(io.fromObjects(items, { time: "x", channels: ["y"] }));
  return {
    fromObjects: io.fromObjects(items, { time: "x", channels: { twice: ({ y }) => 2 * y } }),
    fromTuples: io.fromTuples(items.map(({ x, y }) => [x, y])),
    fromColumns: io.fromColumns(columns),
    pickItems: io.pickItems(items, [0, 2]),
    pickColumns: io.pickColumns(columns, [0, 2]),
    toDataFrame: [frame.columns, frame.values],
    fromDataFrame: danfo.fromDataFrame(frame, { time: "x" }),
    selectRows: danfo.selectRows(frame, [0, 2]).values,
  };
}

async function useStorage(folder) {
  const bytesOf = (name) => readFileSync(join(folder, name));
  const made = join(folder, "made-index");
  const item = { name: "lines", series: lines, pyramid, summary: search.summarize(lines), notes: { by: "test" } };
  const entry = await node.stageSeries(made, item);
  await node.updateIndexFolder(made, { put: [entry] });
  await node.writeFileAtomic(join(folder, "written.txt"), ["one ", Buffer.from("two")]);
  const stored = node.openIndexFolder(join(folder, "dated-index"));
  return {
    decodeMrp: [
      ...STORED_FILES.map((name) => mrp.decodeMrp(bytesOf(name))),
      mrp.decodeMrp(bytesOf("whole.mrp"), { levels: 1 }),
      mrp.decodeMrp(bytesOf("whole.mrp").subarray(0, 1500), { partial: true }).sourceRows,
    ],
    encodeMrp: Buffer.from(mrp.encodeMrp(lines, pyramid, { stopAt: { segments: 3 } })).toString("base64"),
    openIndexFolder: stored.map((each) => [each, each.load(), each.loadSummary().channels]),
    stageSeries: loosen(plain(entry), ["id"]),
    updateIndexFolder: node.openIndexFolder(made).map((each) => [each.name, each.load().channels]),
    writeFileAtomic: String(bytesOf("written.txt")),
    openFile: await text((await node.openFile(join(folder, "ragged.csv"))).open()),
    spool: await node.spool(Readable.from([Buffer.from("1\n2\n")]), "piped"),
  };
}

export async function observeLibraries(folder) {
  const answers = {
    ...useSeries(),
    ...useSolvers(),
    ...useBaselines(),
    ...useSearch(),
    ...(await useFormats(folder)),
    ...useAdapters(),
    ...(await useStorage(folder)),
    ...(await useMining()),
    ...(await useArchives(folder)),
  };
  return loosen(plain(answers), ["warnings"]);
}
