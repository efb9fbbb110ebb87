// Command lines, run in order in one folder, and what each ends with: its exit code, and its JSON or its rows.
import { run } from "./checkout.mjs";
import { loosen, shapeOf } from "./compare.mjs";
import { STORED_ARCHIVES, STORED_FILES } from "./inputs.mjs";

/** Times, wording, and how a search got to its answer are free to change. */
const ALWAYS_FREE = ["seconds", "warnings", "explain", "kernel", "bytes", "timeBytes", "textBytes"];

/** Each has one right answer, which is compared in full. */
const EXACT = [
  "simplify lines.csv --segments 4",
  "simplify lines.csv --segments 4 --json",
  "simplify lines.csv --ratio 0.08 --effort high --scale none --weights ramp=2 --json",
  "simplify lines.csv --max-error 0.001 --to jsonl",
  "simplify lines.csv --max-error ramp=0.01% --keep 7 --to tsv",
  "simplify lines.csv --rms-error 0.0001 --columns valley --to json",
  "simplify lines.csv --stream --max-error 0.001",
  "simplify lines.csv --stream --max-error 100 --max-interval 25",
  "simplify lines.csv --segments 4 -o small.parquet --plot small.svg --json",
  "simplify small.parquet --segments 4 --to csv",
  "simplify dated.csv --missing=-200 --gaps bridge --segments 3",
  "simplify dated.csv --missing=-200 --max-error 0.001",
  "simplify german.csv --segments 2",
  "simplify corner.geojson --max-error 1",
  "simplify corner.geojson --segments 2 --cost perpendicular --to gpx",
  "simplify rough.csv --method full-search --segments 7 --json",
  "simplify rough.csv --method pyca --alpha 2 --segments 7 --json",
  "simplify rough.csv --method mr-pyca --rho 0.6 --segments 7 --json",
  ...["douglas-peucker", "merge-l2", "visvalingam", "lttb", "min-max-lttb", "m4"].map(
    (method) => `simplify rough.csv --method ${method} --segments 7 --json`,
  ),
  "simplify rough.csv --method swinging-door --max-error 8 --json",
  "simplify lines.csv rough.csv -o results --segments 4 --jobs 2 --json",
  "simplify lines.csv rough.csv -o results --segments 4 --json",
  "simplify lines.csv rough.csv -o results --segments 4 --force --json",
  "inspect dated.csv --json",
  "inspect german.csv --format csv --encoding utf-8 --delimiter semicolon --decimal , --header 1 --json",
  "inspect lines.csv --time t --time-unit s --date-order dmy --sort --json",
  "inspect ragged.csv --skip-bad-rows --json",
  "search rough.csv --rows 10:30 -k 3 --json",
  "search rough.csv --from 10 --to 29 --distance dtw --window 0.1 --exclusion 2 -k 3 --json",
  "search rough.csv --rows 10:30 --radius 40 --no-normalize --plot found.svg --explain --json",
  "classify train.tsv test.tsv",
  "classify train.tsv test.tsv --distance dtw --json",
  ...STORED_FILES.map((file) => `inspect ${file} --json`),
  ...STORED_FILES.map((file) => `simplify ${file} --ratio 1 --to csv`),
  "search whole.mrp --rows 40:90 --columns square -k 1 --json",
  "search untimed.mrp --rows 20:50 -k 3 --json",
  "index -o index --json",
  "search index --in a.csv --rows 100:164 -k 3 --json",
  "search index --in a.csv --rows 100:164 -k 3 --distance dtw --json",
  "search index --in a.csv --rows 0:120 --whole -k 2 --json",
  "search index --query rough.csv --resample -k 2 --json",
  "index -o dated-index --json",
  "search dated-index --in north.csv --from 2024-03-01T00:10 --to 2024-03-01T00:50 -k 3 --json",
  "search dated-index --in south.csv --rows 30:70 --columns flow -k 3 --no-normalize --json",
  "index rough.csv -o index --json",
  "index -o index --remove b.csv --json",
  "search index --in rough.csv --rows 5:45 -k 2 --json",
  "motifs rough.csv --length 8 -k 2 --exclusion 1 --radius 2 --json",
  "motifs rough.csv --length 8 --against lines.csv --columns 2 --spacing 3 --json",
  "anomalies rough.csv --length 8 --no-normalize --min-spread 1 --rows 5:55 --json",
  "anomalies monday.csv --length 5min -o odd.csv --plot odd.svg --json",
  "search monday.csv --rows 0:20 --group south --stretch 0.8:1.25 -k 2 --json",
  "pack monday.csv -o week.mrp --json",
  "pack tuesday.csv -o week.mrp --append --json",
  "pack tuesday.csv monday.csv -o week.mrp --append --json",
  "unpack week.mrp",
  "unpack week.mrp --from 2024-03-04T12:28 --until 2024-03-05T11:01Z --columns level --to json",
  "unpack week.mrp --rows 0:20 --step 30s --to tsv",
  "inspect week.mrp --json",
  "search week.mrp --rows 0:20 --group north -k 3 --json",
  "anomalies week.mrp --length 6 --from 2024-03-05 --json",
  "simplify week.mrp --max-error 0.001",
  "pack tuesday.csv monday.csv -o both.mrp --by none --states none --json",
  "unpack both.mrp --to jsonl",
  "pack early.csv -o counted.mrp --hold a --max-gap 5 --json",
  "pack rough.csv -o counted.mrp --append --json",
  "unpack counted.mrp",
  "pack untimed.csv -o paced.mrp --rate 4 --json",
  "unpack paced.mrp --from 1 --until 3",
  "pack dated.csv --missing=-200 --sort -o noted.mrp --json",
  "unpack noted.mrp",
  "pack whole.mrp -o converted.mrp",
  "unpack converted.mrp --rows 0:50",
  ...STORED_ARCHIVES.map((file) => `unpack ${file} --rows 0:4`),
  "unpack version-2-pages.mrp --rows 77770:77780 --level 0",
  "unpack version-2-groups.mrp --rows 9000:9010 --max-error 20%",
  "search version-2-forms.mrp --rows 100:164 --columns decimal -k 3 --json",
  "inspect version-2-appended.mrp --json",
];

/** A later release may find better rows for these, so only the fields are compared. */
const SHAPED = [
  "simplify rough.csv --segments 7 --json",
  "simplify lines.csv ragged.csv -o mixed --json",
  "compare rough.csv --segments 7 --exact --json",
  "compare corner.geojson --ratio 0.1 --json",
  "pyramid rough.csv -o rough.mrp --segments 2 --rho 0.5 --json",
  "pyramid rough.csv -o coarse.mrp --max-error 60% --json",
  "pyramid rough.csv -o coarse.mrp --rms-error 5 --json",
  "pyramid rough.csv -o coarse.mrp --error 5 --json",
  "pyramid rough.csv lines.csv -o pyramids --json",
  "pack rough.csv -o near.mrp --max-error 5% --json",
  "pack rough.csv lines.csv -o archives --max-error 0.5 --jobs 1 --json",
];

/** Only the exit code is compared. */
const ENDINGS = [
  "mrpyca --version",
  "mrpyca frobnicate",
  "mrpyca simplify",
  "mrpyca simplify absent.csv",
  "mrpyca simplify ragged.csv",
  "mrpyca simplify lines.csv --segments 0",
  "mrpyca simplify lines.csv --segments 4 --ratio 0.5",
  "mrpyca simplify lines.csv --columns absent",
  "mrpyca simplify lines.csv --method absent",
  "mrpyca simplify lines.csv -o lines.csv",
  "mrpyca simplify lines.csv -o queued --queue not-an-address",
  "mrpyca inspect damaged.mrp",
  "mrpyca pyramid rough.csv",
  "mrpyca search rough.csv",
  "mrpyca search rough.csv --rows 50:70",
  "mrpyca index -o index --remove absent.csv",
  "mrpyca classify train.tsv absent.tsv",
  "mrpyca view absent.csv",
  "mrpyca view week.mrp --export site",
  "mrpyca pack rough.csv",
  "mrpyca pack rough.csv -o -",
  "mrpyca pack ragged.csv -o ragged.mrp",
  "mrpyca pack rough.csv -o near.mrp --append --max-error 0",
  "mrpyca pack lines.csv -o counted.mrp --append",
  "mrpyca unpack rough.csv",
  "mrpyca unpack damaged.mrp --skip-damaged",
  "mrpyca unpack week.mrp --from 2030-01-01",
  "mrpyca unpack week.mrp --columns absent",
  "mrpyca motifs rough.csv --length 100",
  "mrpyca-worker",
  "mrpyca-worker --queue not-an-address --jobs 1 --lease 5",
];

export function observeCommands(cwd) {
  const outcomes = {};
  for (const call of EXACT) {
    const { status, stdout, stderr } = run(`mrpyca ${call}`, { cwd });
    if (status !== 0) throw new Error(`"mrpyca ${call}" ended with ${status}: ${stderr}`);
    const output = call.endsWith("--json") ? loosen(JSON.parse(stdout || "null"), ALWAYS_FREE) : stdout;
    outcomes[`mrpyca ${call}`] = { status, output };
  }
  for (const call of SHAPED) {
    const { status, stdout } = run(`mrpyca ${call}`, { cwd });
    outcomes[`mrpyca ${call}`] = { status, output: shapeOf(JSON.parse(stdout || "null")) };
  }
  for (const line of ENDINGS) outcomes[line] = { status: run(line, { cwd }).status };
  return outcomes;
}
