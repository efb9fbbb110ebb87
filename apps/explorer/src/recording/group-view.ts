import { type Pyramid, type Series, viewRange } from "@mrpyca/series";
import { isGrouped, levelsByGroup, partsOf, rowsOfParts } from "@mrpyca/series/internal";
import { groupedFigure, percentage, statesAsChannels, wordsOf } from "@mrpyca/workflow";
import { channelPanel } from "./charts/channel-panel.js";
import { curvePanel } from "./charts/curve-panel.js";
import type { Chart, Scene } from "./charts/scene.js";
import { type Rows, type Timeline, timelineOf } from "./charts/timeline.js";
import { Viewport } from "./charts/viewport.js";
import { Finder } from "./finder.js";
import { element, part } from "./page/dom.js";
import type { Results } from "./results.js";
import type { Subject } from "./subject.js";
import type { Contents } from "./work/tasks.js";

const MOST_PANELS = 24;
/** The panels share about this height, within these limits for each. */
const HEIGHTS = { all: 520, least: 110, most: 420 };

/** What stays the same while the user goes from group to group. */
export interface Surroundings {
  readonly contents: Contents;
  readonly subject: Subject;
  readonly results: Results;
  readonly curve: boolean;
  render(): void;
}

/** The charts of one group, or of a recording that has none, with their zoom and their search. */
export class GroupView {
  readonly viewport: Viewport;
  scene: Scene;
  /** Whether the line that is drawn is the result itself, and not a finer one from the pyramid. */
  showsResult = true;
  readonly #around: Surroundings;
  readonly #group: number;
  readonly #series: Series;
  readonly #timeline: Timeline;
  readonly #finder: Finder;
  readonly #charts: Chart[];

  constructor(around: Surroundings, group: number) {
    const { contents, render } = around;
    const series = partsOf(contents.series)[group];
    this.#around = around;
    this.#group = group;
    this.#series = series;
    this.#timeline = timelineOf({ ...contents, series });
    this.viewport = new Viewport(this.#timeline, series.rows, render, () => this.#finder.search(this.viewport.rows));
    this.#finder = new Finder(series, this.#timeline, render, (rows) => {
      this.viewport.showRows(rows);
      part("charts").scrollIntoView({ block: "nearest" });
    });
    this.scene = this.#compose();
    this.#charts = this.#createCharts(around.curve && series.channels.length > 1);
  }

  draw(): void {
    this.scene = this.#compose();
    for (const chart of this.#charts) chart.draw();
  }

  close(): void {
    this.#finder.close();
    for (const chart of this.#charts) chart.destroy();
    part("panels").replaceChildren();
  }

  #createCharts(curve: boolean): Chart[] {
    const series = this.#series;
    const parent = part("panels");
    const count = Math.min(MOST_PANELS, series.channels.length);
    const shared = Math.min(HEIGHTS.most, Math.max(HEIGHTS.least, Math.round(HEIGHTS.all / count)));
    const scene = (): Scene => this.scene;
    const onSelect = (from: number, to: number, shift: boolean): void => this.#select(from, to, shift);
    const common = { timeline: this.#timeline, height: HEIGHTS.least, scene, onSelect };
    const ofChannels = {
      ...common,
      series,
      height: curve ? HEIGHTS.least : shared,
      note: (c: number) => this.#noteOn(c),
    };
    const states = statesAsChannels(series).slice(0, MOST_PANELS);
    const charts = [
      ...(curve ? [curvePanel(parent, series, scene)] : []),
      ...Array.from({ length: count }, (_, c) => channelPanel(parent, c, ofChannels)),
      ...states.map((state) => channelPanel(parent, 0, { ...common, series: state, note: () => "" })),
    ];
    if (count < series.channels.length) {
      const hint = `The first ${count} of ${series.channels.length} channels are shown. Choose others with --columns.`;
      parent.append(element("p", { className: "hint" }, hint));
    }
    return charts;
  }

  /** A channel's error, while the line that is drawn is the result itself. */
  #noteOn(channel: number): string {
    const { results, subject } = this.#around;
    if (!results.current || !this.showsResult || wordsOf(this.#series, channel)) return "";
    const { maxError } = (results.current.groups?.[this.#group] ?? results.current).channels[channel];
    if (this.#series.kinds[channel].log) return `max error ${percentage(maxError, 1)} of the value`;
    return `max error ${groupedFigure(maxError)}${subject.onMap ? " m" : ""}`;
  }

  #select(from: number, to: number, shift: boolean): void {
    const searches = shift || part<HTMLInputElement>("drag-search").checked;
    if (searches) this.#finder.search(this.#timeline.rowsAround(from, to));
    else this.viewport.show(from, to);
  }

  /** Zoomed in, the same number of vertices is spent on what is in view, which pulls finer levels from the pyramid. */
  #compose(): Scene {
    const { series: whole } = this.#around.subject;
    const { pyramid, current, baseline } = this.#around.results;
    const { view, rows, zoomed } = this.viewport;
    const own = (indices: Uint32Array | undefined): Uint32Array | undefined =>
      indices && rowsOfParts(whole, indices)[this.#group];
    const line = own(current?.indices);
    const scene = { view, rows, line, baseline: own(baseline?.result.indices), marks: this.#finder.marks };
    // A baseline is only fairly compared with the result itself.
    const refines =
      zoomed && part<HTMLSelectElement>("baseline").value === "" && part<HTMLInputElement>("finer").checked;
    this.showsResult = !(refines && pyramid && line);
    if (!(refines && pyramid && line)) return scene;
    const levels = isGrouped(whole) ? levelsByGroup(whole, pyramid)[this.#group] : pyramid.levels;
    return { ...scene, line: viewRows(partsOf(whole)[this.#group], { levels }, rows, line.length) };
  }
}

const byRowNumber = new WeakMap<Series, Series>();

/** `viewRange` by row number, whatever the series' clock. */
function viewRows(series: Series, pyramid: Pyramid, { first, last }: Rows, vertices: number): Uint32Array {
  const untimed = { time: undefined, timeOrigin: undefined, direction: 1, breaks: new Uint32Array(0) } as const;
  // The same object each time, since its line scale is remembered.
  const byRow = byRowNumber.get(series) ?? { ...series, ...untimed };
  byRowNumber.set(series, byRow);
  return viewRange(byRow, pyramid, { from: first, to: last, vertices: Math.max(2, vertices) });
}
