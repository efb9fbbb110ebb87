// The page's content while a recording is open in memory: its charts with the result, and the controls of that.
import { groupedFigure } from "@mrpyca/workflow";
import type { Chart, Surroundings } from "../charts/scene.js";
import { part, setText } from "../page/dom.js";
import { redrawOnChanges } from "../page/redraw.js";
import { showError, showWarnings } from "../page/status.js";
import type { Content, Drawable } from "../stage/content.js";
import { type Background, inBackground } from "../work/background.js";
import type { Entry } from "../work/entries.js";
import type { Figurer } from "../work/figurer.js";
import type { BaselineResult } from "../work/solver.js";
import { Downloads, type OpenFile } from "./downloads.js";
import { errorCurve } from "./error-curve.js";
import { GroupView } from "./group-view.js";
import { type PlacedGroup, placedGroups } from "./groups.js";
import { Results } from "./results.js";
import { SizeControl } from "./size-control.js";
import { type Subject, subjectOf, type Target } from "./subject.js";

export class Simplifier implements Content {
  readonly entries: readonly Entry[];
  readonly figurer: Background<Figurer>;
  readonly #file: OpenFile;
  readonly #subject: Subject;
  readonly #results: Results;
  readonly #size: SizeControl;
  readonly #downloads: Downloads;
  readonly #errorCurve: Chart;
  readonly #baseline = part<HTMLSelectElement>("baseline");
  readonly #stopRedrawing: () => void;
  /** Of the charts that are drawn. */
  #around: Surroundings | undefined;

  /** It starts at `target`, if that is given. */
  constructor(file: OpenFile, isCurve: boolean, target: Target | undefined) {
    const { entry, contents } = file;
    const subject = subjectOf(contents, isCurve);
    const results = new Results(subject, () => this.#render());
    this.entries = [entry];
    this.figurer = inBackground("figurer", contents.series);
    this.#file = file;
    this.#subject = subject;
    this.#results = results;
    this.#size = new SizeControl(subject, target, () => this.#request());
    this.#downloads = new Downloads(file, subject, results, () => this.target);
    this.#errorCurve = errorCurve(part("error-curve"), {
      rows: contents.series.rows,
      levels: () => results.pyramid?.levels ?? [],
      current: () => results.current,
      errorOf: subject.errorOf,
      suffix: subject.isInMetres ? " m" : "%",
      onChoose: (amount) => this.#size.choose({ by: "size", amount }),
    });
    this.#baseline.onchange = () => this.#request();
    part("finer").onchange = () => this.#render();
    this.#stopRedrawing = redrawOnChanges(() => this.#errorCurve.draw());
    this.#request();
  }

  get target(): Target {
    return this.#size.target;
  }

  async open(): Promise<Drawable> {
    const { contents } = this.#file;
    const { rows, names, by, states } = contents.series;
    const groups = placedGroups(contents);
    const groupNamed = (name: string | undefined): PlacedGroup =>
      groups.find((own) => own.name === name) as PlacedGroup;
    const words = states.map(({ name }) => name);
    const channels = names.filter((name) => !words.includes(name));
    return {
      ...{ rows, channels, states: words, by: by.map(({ name }) => name) },
      groups: groups.flatMap(({ name }) => name ?? []),
      clockOf: (group) => groupNamed(group).timeline().clock,
      columnsOf: () => [...channels, ...words],
      draw: (group, _columns, around) => {
        this.#around = around;
        return new GroupView(groupNamed(group), this.#subject, this.#results, around);
      },
    };
  }

  close(): void {
    this.#stopRedrawing();
    this.#downloads.close();
    this.#results.close();
    this.#errorCurve.destroy();
  }

  #request(): void {
    showError();
    this.#downloads.showCommand();
    this.#results.request(this.target, this.#baseline.value || undefined);
  }

  #render(): void {
    const { current, final, baseline } = this.#results;
    this.#around?.render();
    this.#errorCurve.draw();
    this.#downloads.update();
    if (current) this.#size.showResult(current, final);
    showWarnings([...this.#file.contents.warnings, ...(current?.warnings ?? [])]);
    const name = this.#baseline.selectedOptions[0].text;
    Object.assign(part("baseline-name"), { hidden: !baseline, textContent: name });
    setText(part("baseline-result"), baseline && current ? compare(name, baseline, current.error) : "");
  }
}

function compare(name: string, { result, comparable }: BaselineResult, error: number): string {
  const size = `${name}: ${groupedFigure(result.indices.length)} vertices`;
  if (!comparable) return `${size}. It has no form for curves, so it ran against time.`;
  return error > 0 ? `${size}, and ${(result.error / error).toFixed(2)} times as much rms error.` : `${size}.`;
}
