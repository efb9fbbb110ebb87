// The charts of one group of a recording, or of one that has none, with their zoom.

import { type Pyramid, type Series, splitGroups, viewRange } from "@mrpyca/series";
import { bisectLeft } from "d3-array";
import { type CurveChart, curvePanel } from "../charts/curve-panel.js";
import type { Overlay } from "../charts/rows-drawing.js";
import type { Chart, Scene, Span } from "../charts/scene.js";
import { steer } from "../charts/steering.js";
import { type Rows, type Timeline, timelineOf } from "../charts/timeline.js";
import { around, Viewport } from "../charts/viewport.js";
import type { Finder } from "../find/finder.js";
import { part } from "../page/dom.js";
import type { Selection, Spot } from "../work/findings.js";
import type { Contents } from "../work/reader.js";
import { createPanels } from "./panels.js";
import type { Results } from "./results.js";
import type { Subject } from "./subject.js";

/** What stays the same while the user goes from group to group. */
export interface Surroundings {
  readonly contents: Contents;
  readonly subject: Subject;
  readonly results: Results;
  readonly finder: Finder;
  render(): void;
}

export class GroupView {
  readonly name: string | undefined;
  readonly timeline: Timeline;
  readonly viewport: Viewport;
  /** The vertices in view, if the line that is drawn is a finer one from the pyramid and not the result itself. */
  finerVertices: number | undefined;
  readonly #around: Surroundings;
  readonly #group: number;
  readonly #series: Series;
  /** Those of some rows of the whole that are in this group, as its own. */
  readonly #ownRows: (rows: Uint32Array) => Uint32Array;
  readonly #map: CurveChart | undefined;
  readonly #charts: Chart[];
  #scene: Scene;
  #overlays: Overlay[] = [];

  constructor(surroundings: Surroundings, group: number, view: Span | undefined) {
    const { contents, subject, results, finder, render } = surroundings;
    const { name, series, sourceRows } = splitGroups(contents.series)[group];
    const isGrouped = contents.series.by.length > 0;
    this.name = isGrouped ? name : undefined;
    this.#ownRows = isGrouped ? rowsAmong(sourceRows) : (rows) => rows;
    this.#around = surroundings;
    this.#group = group;
    this.#series = series;
    this.timeline = timelineOf({ ...contents, series });
    this.viewport = new Viewport(this.timeline.extent, series.rows, view, () => {
      this.#map?.zoom.reset();
      render();
    });
    this.#scene = { view: this.viewport.view, marks: [] };
    steer(this.viewport, (span) => finder.search(this.selectionOf(span)));
    results.watchGroup(group);

    const isCurve = subject.shaping.cost === "perpendicular";
    const overlays = (): Overlay[] => this.#overlays;
    if (isCurve) this.#map = curvePanel(part("map"), series, { rows: () => this.#rows, overlays, onChange: render });
    const result = (): Results | undefined => (this.finerVertices === undefined ? results : undefined);
    const panels = createPanels({
      series,
      timeline: this.timeline,
      isCurve,
      onMap: subject.onMap,
      scene: () => this.#scene,
      overlays,
      errors() {
        const current = result()?.current;
        const appraisal = current && subject.appraise(current);
        return (appraisal?.groups?.[group] ?? appraisal)?.channels;
      },
      residuals: () => result()?.residuals,
    });
    this.#charts = this.#map ? [this.#map, ...panels] : panels;
  }

  get zoomed(): boolean {
    return this.viewport.zoomed || (this.#map?.zoom.zoomed ?? false);
  }

  selectionOf(span: Span = this.viewport.view): Selection {
    const { first, last } = this.timeline.rowsAround(...span);
    return { archive: 0, group: this.name, span: [first, last], columns: this.#series.names };
  }

  goTo(spot: Spot): void {
    this.viewport.show(...around(this.#placesOf(spot)));
  }

  draw(): void {
    const spots = this.#around.finder.spots.filter(({ group }) => group === this.name);
    this.#scene = { view: this.viewport.view, marks: spots.map((spot) => this.#placesOf(spot)) };
    this.#overlays = this.#composeLines();
    for (const chart of this.#charts) chart.draw();
  }

  close(): void {
    for (const chart of this.#charts) chart.destroy();
    part("map").replaceChildren();
    part("time-panels").replaceChildren();
  }

  get #rows(): Rows {
    return this.timeline.rowsAround(...this.viewport.view);
  }

  #placesOf({ span }: Spot): Span {
    const [from, to] = span.map(this.timeline.placeOf).sort((a, b) => a - b);
    return [from, to];
  }

  /** If the user asks for it, a view that is zoomed in gets as many vertices as the whole result has, from the pyramid. */
  #composeLines(): Overlay[] {
    const { series: whole } = this.#around.subject;
    const { pyramid, current, baseline } = this.#around.results;
    const own = this.#ownRows;
    this.finerVertices = undefined;
    if (!current) return [];
    const result: Overlay = { ink: "result", indices: own(current.indices) };
    // A baseline is only fairly compared with the result itself.
    if (baseline) return [{ ink: "baseline", indices: own(baseline.result.indices) }, result];
    const hasBaseline = part<HTMLSelectElement>("baseline").value !== "";
    if (hasBaseline || !pyramid || !this.viewport.zoomed || !part<HTMLInputElement>("finer").checked) return [result];
    const levels = pyramid.levels.map((level) => ({ ...level, indices: own(level.indices) }));
    const indices = viewRows(splitGroups(whole)[this.#group].series, { levels }, this.#rows, result.indices.length);
    this.finerVertices = indices.length;
    return [{ ink: "result", indices }];
  }
}

/** Every picture asks for the same lists again, so the answers are kept. */
function rowsAmong(sourceRows: Uint32Array): (rows: Uint32Array) => Uint32Array {
  const known = new WeakMap<Uint32Array, Uint32Array>();
  return (rows) => {
    const positions =
      known.get(rows) ?? rows.map((row) => bisectLeft(sourceRows, row)).filter((at, i) => sourceRows[at] === rows[i]);
    known.set(rows, positions);
    return positions;
  };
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
