import type { ReadOptions } from "@mrpyca/io";
import { type Pyramid, type Series, viewRange } from "@mrpyca/series";
import { groupedFigure } from "@mrpyca/workflow";
import { channelPanel } from "./charts/channel-panel.js";
import { curvePanel } from "./charts/curve-panel.js";
import { errorCurve } from "./charts/error-curve.js";
import type { Chart, Scene } from "./charts/scene.js";
import { type Rows, type Timeline, timelineOf } from "./charts/timeline.js";
import { Viewport } from "./charts/viewport.js";
import { Finder } from "./finder.js";
import { attempt } from "./page/attempt.js";
import { element, part } from "./page/dom.js";
import { SizeControl } from "./page/size-control.js";
import { showError, showWarnings } from "./page/status.js";
import { download, showCommand } from "./page/take-away.js";
import { Results } from "./results.js";
import { type Subject, subjectOf } from "./subject.js";
import type { Background } from "./work/background.js";
import type { BaselineResult, Contents } from "./work/tasks.js";

const MOST_PANELS = 24;
/** The panels share about this height, within these limits for each. */
const HEIGHTS = { all: 520, least: 110, most: 420 };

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
  readonly #timeline: Timeline;
  readonly #viewport: Viewport;
  readonly #results: Results;
  readonly #finder: Finder;
  readonly #size: SizeControl;
  readonly #charts: Chart[];
  readonly #baseline = part<HTMLSelectElement>("baseline");
  readonly #render = (): void => this.#draw();
  readonly #resizes = new ResizeObserver(this.#render);
  #scene: Scene;

  constructor(file: OpenFile, curve: boolean) {
    const { series } = file.contents;
    this.#file = file;
    this.#subject = subjectOf(file.contents, curve);
    this.#timeline = timelineOf(file.contents);
    this.#viewport = new Viewport(this.#timeline, series.rows, this.#render, () =>
      this.#finder.search(this.#viewport.rows),
    );
    this.#results = new Results(this.#subject, this.#render);
    this.#finder = new Finder(series, this.#timeline, this.#render, (rows) => {
      this.#viewport.showRows(rows);
      part("charts").scrollIntoView({ block: "nearest" });
    });
    this.#size = new SizeControl(this.#subject, () => this.#request());
    this.#scene = this.#compose();
    this.#charts = this.#createCharts(curve && series.channels.length > 1);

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
    this.#finder.close();
    for (const chart of this.#charts) chart.destroy();
    part("panels").replaceChildren();
  }

  #createCharts(curve: boolean): Chart[] {
    const { series } = this.#file.contents;
    const parent = part("panels");
    const count = Math.min(MOST_PANELS, series.channels.length);
    const shared = Math.min(HEIGHTS.most, Math.max(HEIGHTS.least, Math.round(HEIGHTS.all / count)));
    const height = curve ? HEIGHTS.least : shared;
    const scene = (): Scene => this.#scene;
    const note = (c: number): string => this.#noteOn(c);
    const onSelect = (from: number, to: number, shift: boolean): void => this.#select(from, to, shift);
    const charts = [
      ...(curve ? [curvePanel(parent, series, scene)] : []),
      ...Array.from({ length: count }, (_, c) =>
        channelPanel(parent, c, { series, timeline: this.#timeline, height, scene, note, onSelect }),
      ),
      errorCurve(part("error-curve"), {
        rows: series.rows,
        levels: () => this.#results.pyramid?.levels ?? [],
        current: () => this.#results.current,
        onChoose: (amount) => this.#size.choose({ by: "size", amount }),
      }),
    ];
    if (count < series.channels.length) {
      const hint = `The first ${count} of ${series.channels.length} channels are shown. Choose others with --columns.`;
      parent.append(element("p", { className: "hint" }, hint));
    }
    return charts;
  }

  /** A channel's error, while the line that is drawn is the result itself. */
  #noteOn(channel: number): string {
    const { current } = this.#results;
    if (!current || this.#scene.line !== current.indices) return "";
    return `max error ${groupedFigure(current.channels[channel].maxError)}${this.#subject.onMap ? " m" : ""}`;
  }

  #select(from: number, to: number, shift: boolean): void {
    const searches = shift || part<HTMLInputElement>("drag-search").checked;
    if (searches) this.#finder.search(this.#timeline.rowsAround(from, to));
    else this.#viewport.show(from, to);
  }

  #request(): void {
    const { target } = this.#size;
    showError();
    showCommand(this.#file.contents.name, this.#subject.flagsFor(target), this.#file.options);
    this.#results.request(target, this.#baseline.value || undefined);
  }

  /** Zoomed in, the same number of vertices is spent on what is in view, which pulls finer levels from the pyramid. */
  #compose(): Scene {
    const { pyramid, current, baseline } = this.#results;
    const { view, rows, zoomed } = this.#viewport;
    const scene = { view, rows, line: current?.indices, baseline: baseline?.result.indices, marks: this.#finder.marks };
    // A baseline is only fairly compared with the result itself.
    const refines = zoomed && this.#baseline.value === "" && part<HTMLInputElement>("finer").checked;
    if (!refines || !pyramid || !current) return scene;
    return { ...scene, line: viewRows(this.#subject.series, pyramid, rows, current.indices.length) };
  }

  #draw(): void {
    const { current, final, baseline } = this.#results;
    this.#scene = this.#compose();
    for (const chart of this.#charts) chart.draw();
    if (current) this.#size.showResult(current, final);
    showWarnings([...this.#file.contents.warnings, ...(current?.warnings ?? [])]);

    const { line } = this.#scene;
    const name = this.#baseline.selectedOptions[0].text;
    part("line-name").textContent =
      line && line !== current?.indices
        ? `${groupedFigure(line.length)} vertices in view, from the pyramid`
        : "simplified";
    Object.assign(part("baseline-name"), { hidden: !baseline, textContent: name });
    part("baseline-result").textContent = baseline && current ? compare(name, baseline, current.error) : "";
    part<HTMLButtonElement>("reset").disabled = !this.#viewport.zoomed;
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
      const rows = await this.#file.reader.run("Writing the rows", "writeCsv", [current.indices]);
      download(`${stem}.simplified.csv`, rows);
    }
  }
}

/** `viewRange` by row number, whatever the series' clock. */
function viewRows(series: Series, pyramid: Pyramid, { first, last }: Rows, vertices: number): Uint32Array {
  const byRow: Series = { ...series, time: undefined, timeOrigin: undefined, direction: 1, breaks: new Uint32Array(0) };
  return viewRange(byRow, pyramid, { from: first, to: last, vertices: Math.max(2, vertices) });
}

function compare(name: string, { result, comparable }: BaselineResult, error: number): string {
  const size = `${name}: ${groupedFigure(result.indices.length)} vertices`;
  if (!comparable) return `${size}. It has no form for curves, so it ran against time.`;
  const ratio = error > 0 ? `, ${(result.error / error).toFixed(2)} times as much` : "";
  return `${size}, error ${groupedFigure(result.error)}${ratio}.`;
}
