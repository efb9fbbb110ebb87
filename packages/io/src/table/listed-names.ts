// Names that a preamble lists, one on each line, above a table that has no row of them.
import type { SampleRow } from "./fields.js";

/** `# name 2 = t090C: Temperature [deg C]`, or `Column 3: flow`. */
const NUMBERED =
  /^[#%*;]* *(?:name|col(?:umn)?|field) *\d+ *[=:] *(?<name>[^:[(]*[^:[( ])(?:.*[[(](?:.*, )?(?<unit>[^[(]*)[\])]$)?/i;
/** A well log's `DEPT.M : depth`, in the section that `~C` starts. */
const CURVE = /^ *(?<name>[^.#~ ]+) *\.(?<unit>\S*)/;

const LONGEST_ENTRY = 200;

/** Undefined unless there is one for each column. They stand on no one line, so theirs is 0. */
export function listedNames(
  above: readonly SampleRow[],
  width: number,
): { names: SampleRow; units: SampleRow } | undefined {
  const lines = above.map(({ raw }) => raw.trim().slice(0, LONGEST_ENTRY));
  const entriesOf = (texts: readonly string[], form: RegExp): Record<string, string | undefined>[] =>
    texts.map((text) => form.exec(text)?.groups).filter((groups) => groups !== undefined);
  const lists = [entriesOf(lines, NUMBERED), entriesOf(curveSection(lines), CURVE)];
  const entries = lists.find(({ length }) => length === width);
  const rowOf = (key: string): SampleRow => ({
    cells: entries?.map((entry) => entry[key] ?? "") ?? [],
    line: 0,
    raw: "",
  });
  return entries && { names: rowOf("name"), units: rowOf("unit") };
}

function curveSection(lines: readonly string[]): string[] {
  const start = lines.findIndex((line) => /^~c/i.test(line));
  const end = lines.findIndex((line, i) => i > start && line.startsWith("~"));
  return start < 0 ? [] : lines.slice(start + 1, end);
}
