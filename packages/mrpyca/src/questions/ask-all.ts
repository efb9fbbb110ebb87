// One question of each input. Only as many are open at once as there are threads.
import { checkResultSize, figuresIn } from "@mrpyca/query/internal";
import { MrpycaError } from "@mrpyca/series";
import { Control } from "../control.js";
import { locate } from "../inputs/locate.js";
import type { Location } from "../inputs/location.js";
import { checkPlotName } from "../outputs/output-names.js";
import { tableFormatOf } from "../outputs/result-table.js";
import { checkOutputs } from "../outputs/write.js";
import { periodsOf, readDuring } from "../periods/during.js";
import { node } from "../platform.js";
import type { Input } from "../types.js";
import { type Answered, askOne, type Task } from "./ask-one.js";
import type { QuestionResult } from "./types.js";

export interface Asker {
  /** So many inputs can be asked at once. */
  readonly width: number;
  ask(location: Location, task: Task): Promise<Answered>;
  close(): Promise<void>;
}

export interface Gathered<Item> extends QuestionResult {
  readonly items: (Item & { series: string })[];
  /** The inputs that answered. */
  readonly locations: readonly Location[];
}

type Asked = Task extends infer Each ? (Each extends Task ? Omit<Each, "periods"> : never) : never;

export async function askAll<Item>(
  input: Input,
  { command, settings: given }: Asked,
  control: Control,
): Promise<Gathered<Item>> {
  const { during, ...settings } = given;
  const { output, plot, jobs } = settings;
  checkPlotName(plot);
  tableFormatOf(command, output);
  const { locations } = await locate(input, control, { prefersArchives: true });
  checkOutputs(locations, [output, plot]);
  const periods = await readDuring(during, locations, [output, plot], control);

  const threads =
    locations.length > 1
      ? await (await node?.questionsOnThreads())?.startAsker(locations, jobs, control.signal)
      : undefined;
  const asker = threads ?? askerHere(locations.length > 1, control);
  try {
    const taskOf = (location: Location): Task =>
      ({ command, settings, periods: periods && periodsOf(periods, location) }) as Task;
    return gather(locations, await askEach(locations, taskOf, asker, control), control);
  } finally {
    await asker.close();
  }
}

/** Of many inputs, only the share of those that are done is told. */
function askerHere(isMany: boolean, control: Control): Asker {
  const own = isMany ? new Control({ signal: control.signal }) : control;
  return { width: 1, ask: (location, task) => askOne(location, task, own), close: async () => {} };
}

async function askEach(
  locations: readonly Location[],
  taskOf: (location: Location) => Task,
  asker: Asker,
  control: Control,
): Promise<(Answered | MrpycaError)[]> {
  const answers: (Answered | MrpycaError)[] = [];
  const size = { rows: 0, figures: 0 };
  let [next, done] = [0, 0];
  const askOn = async (): Promise<void> => {
    while (next < locations.length) {
      const i = next++;
      const task = taskOf(locations[i]);
      const answer = await asker.ask(locations[i], task).catch(unlessLacking);
      const items = answer instanceof MrpycaError ? [] : answer.items;
      answers[i] = answer;
      size.rows += items.length;
      size.figures += items.length > 0 && "channels" in items[0] ? items.length * figuresIn(items[0]) : 0;
      checkResultSize(task.command, size.rows, size.figures);
      if (locations.length > 1)
        control.report({ stage: "files", share: ++done / locations.length, file: locations[i].name });
    }
  };
  try {
    await Promise.all(Array.from({ length: asker.width }, askOn));
    return answers;
  } finally {
    // After a failure, no more are begun.
    next = locations.length;
  }
}

/** The sensors of a fleet need not all have the column or the group that is asked about. */
export function unlessLacking(error: unknown): MrpycaError {
  if (error instanceof MrpycaError && (error.code === "UNKNOWN_COLUMN" || error.option === "group")) return error;
  throw error;
}

function gather<Item>(
  locations: readonly Location[],
  answers: readonly (Answered | MrpycaError)[],
  control: Control,
): Gathered<Item> {
  if (answers.length > 0 && answers.every((answer) => answer instanceof MrpycaError)) throw answers[0];
  const items: Gathered<Item>["items"] = [];
  const explain = { bytesRead: 0, bytesTotal: 0 };
  const warnings: string[] = [];
  for (const [i, answer] of answers.entries()) {
    const series = locations[i].name;
    if (answer instanceof MrpycaError) {
      warnings.push(`Left out ${series}: ${answer.message.split("\n")[0].replace(/^.*? at character \d+\. /, "")}`);
      continue;
    }
    for (const item of answer.items) items.push(Object.assign({ series }, item as Item));
    explain.bytesRead += answer.explain.bytesRead;
    explain.bytesTotal += answer.explain.bytesTotal;
    warnings.push(...answer.warnings);
  }
  return {
    items,
    explain,
    warnings: control.before(warnings),
    locations: locations.filter((_, i) => !(answers[i] instanceof MrpycaError)),
  };
}
