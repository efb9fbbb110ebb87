// The page while a recording is open in memory. Any change of state ends in `#render`.
import { splitGroups } from "@mrpyca/series";
import { groupedFigure } from "@mrpyca/workflow";
import type { Chart } from "../charts/scene.js";
import { Finder } from "../find/finder.js";
import type { Address } from "../page/address.js";
import { part } from "../page/dom.js";
import { offerGroups, showGroup } from "../page/group-choice.js";
import { redrawOnChanges } from "../page/redraw.js";
import { showError, showWarnings } from "../page/status.js";
import { inBackground } from "../work/background.js";
import type { Spot } from "../work/findings.js";
import type { BaselineResult } from "../work/solver.js";
import { Downloads, type OpenFile } from "./downloads.js";
import { errorCurve } from "./error-curve.js";
import { GroupView, type Surroundings } from "./group-view.js";
import { Results } from "./results.js";
import { SizeControl } from "./size-control.js";
import { subjectOf, type Target } from "./subject.js";

/** How it starts. */
export interface Start {
  readonly curve: boolean;
  readonly address: Address;
  readonly target: Target | undefined;
}

export class Explorer {
  readonly #around: Surroundings;
  readonly #groups: readonly string[];
  readonly #size: SizeControl;
  readonly #downloads: Downloads;
  readonly #errorCurve: Chart;
  readonly #baseline = part<HTMLSelectElement>("baseline");
  readonly #onMove: (address: Address) => void;
  readonly #stopRedrawing: () => void;
  #view: GroupView;
  #isClosed = false;

  constructor(file: OpenFile, start: Start, onMove: (address: Address) => void) {
    const { contents } = file;
    const { series } = contents;
    const render = (): void => this.#render();
    const subject = subjectOf(contents, start.curve);
    const results = new Results(subject, render);
    const finder = new Finder({
      worker: inBackground("finder", contents),
      inView: () => this.#view.selectionOf(),
      goTo: (spot) => this.#goToSpot(spot),
      onChange: render,
    });
    this.#around = { contents, subject, results, finder, render };
    this.#onMove = onMove;
    this.#groups = series.by.length > 0 ? splitGroups(series).map(({ name }) => name) : [];
    this.#size = new SizeControl(subject, start.target, () => this.#request());
    this.#downloads = new Downloads(file, subject, results, () => this.target);
    this.#errorCurve = errorCurve(part("error-curve"), {
      rows: series.rows,
      levels: () => results.pyramid?.levels ?? [],
      current: () => results.current,
      errorOf: subject.errorOf,
      suffix: subject.onMap ? " m" : "%",
      onChoose: (amount) => this.#size.choose({ by: "size", amount }),
    });
    const by = series.by.map((labels) => labels.name);
    offerGroups(by, this.#groups, (group) => this.goTo({ group }));
    this.#view = this.#viewOf(start.address);
    this.#baseline.onchange = () => this.#request();
    part("finer").onchange = render;
    this.#stopRedrawing = redrawOnChanges(render);
    this.#request();
  }

  get address(): Address {
    const { name, viewport, timeline } = this.#view;
    return { group: name, view: viewport.zoomed ? viewport.view : undefined, dated: timeline.dated };
  }

  get target(): Target {
    return this.#size.target;
  }

  goTo(address: Address): void {
    this.#view.close();
    this.#view = this.#viewOf(address);
    this.#render();
  }

  close(): void {
    this.#isClosed = true;
    this.#stopRedrawing();
    this.#downloads.close();
    this.#around.results.close();
    this.#around.finder.close();
    this.#view.close();
    this.#errorCurve.destroy();
  }

  #viewOf({ group, view }: Address): GroupView {
    const position = Math.max(0, this.#groups.indexOf(group as string));
    showGroup(position);
    return new GroupView(this.#around, position, view);
  }

  #goToSpot(spot: Spot): void {
    if (spot.group !== this.#view.name) this.goTo({ group: spot.group });
    this.#view.goTo(spot);
  }

  #request(): void {
    showError();
    this.#downloads.showCommand();
    this.#around.results.request(this.target, this.#baseline.value || undefined);
  }

  #render(): void {
    if (this.#isClosed) return;
    const { contents, results } = this.#around;
    const { current, final, baseline } = results;
    this.#view.draw();
    this.#errorCurve.draw();
    this.#downloads.update();
    if (current) this.#size.showResult(current, final);
    showWarnings([...contents.warnings, ...(current?.warnings ?? [])]);

    const { finerVertices, zoomed } = this.#view;
    const name = this.#baseline.selectedOptions[0].text;
    part("line-name").textContent =
      finerVertices === undefined
        ? "simplified"
        : `${groupedFigure(finerVertices)} vertices in view, from the pyramid: not the result`;
    Object.assign(part("baseline-name"), { hidden: !baseline, textContent: name });
    part("baseline-result").textContent = baseline && current ? compare(name, baseline, current.error) : "";
    part<HTMLButtonElement>("reset").disabled = !zoomed;
    this.#onMove(this.address);
  }
}

function compare(name: string, { result, comparable }: BaselineResult, error: number): string {
  const size = `${name}: ${groupedFigure(result.indices.length)} vertices`;
  if (!comparable) return `${size}. It has no form for curves, so it ran against time.`;
  return error > 0 ? `${size}, and ${(result.error / error).toFixed(2)} times as much rms error.` : `${size}.`;
}
