// One question of each input: here, on threads or on a queue.
import { checkResultSize, figuresIn } from "@mrpyca/query/internal";
import { MrpycaError } from "@mrpyca/series";
import { type Answers, asTheyFinish } from "../as-they-finish.js";
import { Control } from "../control.js";
import { LeftOut } from "../inputs/left-out.js";
import { locate } from "../inputs/locate.js";
import { atOnceFor, type Location } from "../inputs/location.js";
import { checkPlotName } from "../outputs/output-names.js";
import { tableFormatOf } from "../outputs/result-table.js";
import { checkOutputs } from "../outputs/write.js";
import { readDuring } from "../periods/during.js";
import { needQueue, node } from "../platform.js";
import type { Input, Progress } from "../types.js";
import { type Answered, askOne, type SoFar, type Task, type Watch } from "./ask-one.js";
import type { QuestionResult } from "./types.js";

export interface Gathered<Item> extends QuestionResult {
  readonly items: (Item & { series: string })[];
  /** The inputs that answered. */
  readonly locations: readonly Location[];
}

type Asked = Task extends infer Each ? (Each extends Task ? Omit<Each, "periods"> : never) : never;

/** `partialOf` makes the result so far, for a caller who looks at that. */
export async function askAll<Item>(
  input: Input,
  { command, settings: given }: Asked,
  control: Control,
  partialOf?: (soFar: Gathered<Item>) => unknown,
): Promise<Gathered<Item>> {
  const { during, output, plot, jobs, queue, ...settings } = given;
  checkPlotName(plot);
  tableFormatOf(command, output);
  const { locations } = await locate(input, control, { prefersArchives: true });
  checkOutputs(locations, [output, plot]);
  const periods = await readDuring(during, locations, [output, plot], control);
  const task = { command, settings, periods } as Task;

  const answers: (Answered | undefined)[] = locations.map(() => undefined);
  const leftOut = new LeftOut(locations);
  const size = { rows: 0, figures: 0 };
  const report = (progress: Progress, soFar: () => typeof answers): void =>
    control.report(progress, partialOf && (() => partialOf(gather(locations, soFar(), control))));
  const watchLone = (progress: Progress, items: SoFar): void =>
    report(progress, () => [{ items: items(), explain: { bytesRead: 0, bytesTotal: 0 }, warnings: [] }]);
  let done = 0;
  for await (const [i, answer] of await answersTo(task, locations, { jobs, queue, watchLone }, control)) {
    if (answer instanceof MrpycaError) leftOut.add(locations[i], answer);
    else answers[i] = answer;
    const items = answer instanceof MrpycaError ? [] : answer.items;
    size.rows += items.length;
    size.figures += items.length > 0 && "channels" in items[0] ? items.length * figuresIn(items[0]) : 0;
    checkResultSize(command, size.rows, size.figures);
    if (locations.length > 1)
      report({ stage: "files", share: ++done / locations.length, file: locations[i].name }, () => answers);
  }
  return leftOut.noteIn(gather<Item>(locations, answers, control));
}

async function answersTo(
  task: Task,
  locations: readonly Location[],
  { jobs, queue, watchLone }: { jobs: number | undefined; queue: string | undefined; watchLone: Watch },
  control: Control,
): Promise<Answers<Answered>> {
  if (queue !== undefined) return (await needQueue()).askOnQueue(queue, task, locations, control);
  if (locations.length === 1)
    return asTheyFinish(locations, 1, (location) => askOne(location, task, control, watchLone));
  const onThreads = await (await node?.questionsOnThreads())?.askOnThreads(task, locations, jobs, control);
  // Of many inputs, only the share of those that are done is told.
  const quiet = new Control({ signal: control.signal });
  const width = atOnceFor(locations, task.settings);
  return onThreads ?? asTheyFinish(locations, width, (location) => askOne(location, task, quiet));
}

/** An input that was left out has no answer. */
function gather<Item>(
  locations: readonly Location[],
  answers: readonly (Answered | undefined)[],
  control: Control,
): Gathered<Item> {
  const items: Gathered<Item>["items"] = [];
  const explain = { bytesRead: 0, bytesTotal: 0 };
  const warnings: string[] = [];
  for (const [i, answer] of answers.entries()) {
    if (!answer) continue;
    for (const item of answer.items) items.push(Object.assign({ series: locations[i].name }, item as Item));
    explain.bytesRead += answer.explain.bytesRead;
    explain.bytesTotal += answer.explain.bytesTotal;
    warnings.push(...answer.warnings);
  }
  return { items, explain, warnings: control.before(warnings), locations: locations.filter((_, i) => answers[i]) };
}
