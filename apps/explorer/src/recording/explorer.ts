import type { ReadOptions } from "@mrpyca/io";
import { groupedFigure } from "@mrpyca/workflow";
import { errorCurve } from "./charts/error-curve.js";
import type { Chart } from "./charts/scene.js";
import { GroupView } from "./group-view.js";
import { attempt } from "./page/attempt.js";
import { part } from "./page/dom.js";
import { offerGroups } from "./page/group-choice.js";
import { SizeControl } from "./page/size-control.js";
import { showError, showWarnings } from "./page/status.js";
import { download, showCommand } from "./page/take-away.js";
import { Results } from "./results.js";
import { type Subject, subjectOf } from "./subject.js";
import type { Background } from "./work/background.js";
import type { BaselineResult, Contents } from "./work/tasks.js";

export interface OpenFile {
  contents: Contents;
  options: ReadOptions;
  /** Holds the recording, to write its rows back. */
  reader: Background;
}

/** The page while one file is open. Any change of state ends in `#render`. */
export class Explorer {
  readonly #file: OpenFile;
  readonly #subject: Subject;
  readonly #results: Results;
  readonly #size: SizeControl;
  readonly #errorCurve: Chart;
  readonly #baseline = part<HTMLSelectElement>("baseline");
  readonly #render = (): void => this.#draw();
  readonly #resizes = new ResizeObserver(this.#render);
  #view: GroupView;

  constructor(file: OpenFile, curve: boolean) {
    const { contents } = file;
    this.#file = file;
    this.#subject = subjectOf(contents, curve);
    this.#results = new Results(this.#subject, this.#render);
    this.#size = new SizeControl(this.#subject, () => this.#request());
    const around = { contents, subject: this.#subject, results: this.#results, curve, render: this.#render };
    this.#view = new GroupView(around, 0);
    this.#errorCurve = errorCurve(part("error-curve"), {
      rows: contents.series.rows,
      levels: () => this.#results.pyramid?.levels ?? [],
      current: () => this.#results.current,
      onChoose: (amount) => this.#size.choose({ by: "size", amount }),
    });

    offerGroups(contents.series, (group) => {
      this.#view.close();
      this.#view = new GroupView(around, group);
      this.#render();
    });
    this.#baseline.onchange = () => this.#request();
    part("finer").onchange = this.#render;
    part("download-csv").onclick = () => attempt(() => this.#download("csv"));
    part("download-mrp").onclick = () => attempt(() => this.#download("mrp"));
    addEventListener("themechange", this.#render);
    this.#resizes.observe(part("panels"));
    this.#request();
  }

  close(): void {
    removeEventListener("themechange", this.#render);
    this.#resizes.disconnect();
    this.#results.close();
    this.#view.close();
    this.#errorCurve.destroy();
  }

  #request(): void {
    const { target } = this.#size;
    showError();
    showCommand(this.#file.contents.name, this.#subject.flagsFor(target), this.#file.options);
    this.#results.request(target, this.#baseline.value || undefined);
  }

  #draw(): void {
    const { current, final, baseline } = this.#results;
    this.#view.draw();
    this.#errorCurve.draw();
    if (current) this.#size.showResult(current, final);
    showWarnings([...this.#file.contents.warnings, ...(current?.warnings ?? [])]);

    const { line } = this.#view.scene;
    const name = this.#baseline.selectedOptions[0].text;
    part("line-name").textContent =
      line && !this.#view.showsResult
        ? `${groupedFigure(line.length)} vertices in view, from the pyramid`
        : "simplified";
    Object.assign(part("baseline-name"), { hidden: !baseline, textContent: name });
    part("baseline-result").textContent = baseline && current ? compare(name, baseline, current.error) : "";
    part<HTMLButtonElement>("reset").disabled = !this.#view.viewport.zoomed;
    part<HTMLButtonElement>("download-csv").disabled = !final;
  }

  async #download(format: "csv" | "mrp"): Promise<void> {
    const { name, series, geometry } = this.#file.contents;
    const { current, worker } = this.#results;
    const stem = name.replace(/^.*[\\/]|\.\w+(\.gz)?$/g, "");
    if (format === "mrp") {
      const pyramid = await this.#results.buildPyramid();
      const degrees = geometry && series;
      download(`${stem}.mrp`, await worker.run("Writing the pyramid", "writeMrp", [pyramid, degrees]));
    } else if (current) {
      const rows = await this.#file.reader.run("Writing the rows", "writeCsv", [
        current.indices,
        this.#subject.shaping.cost === "perpendicular",
      ]);
      download(`${stem}.simplified.csv`, rows);
    }
  }
}

function compare(name: string, { result, comparable }: BaselineResult, error: number): string {
  const size = `${name}: ${groupedFigure(result.indices.length)} vertices`;
  if (!comparable) return `${size}. It has no form for curves, so it ran against time.`;
  const ratio = error > 0 ? `, ${(result.error / error).toFixed(2)} times as much` : "";
  return `${size}, error ${groupedFigure(result.error)}${ratio}.`;
}
