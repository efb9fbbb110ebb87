// The charts of one group of a recording, or of one that has none.

import { type Pyramid, type Series, splitGroups, viewRange } from "@mrpyca/series";
import { groupedFigure } from "@mrpyca/workflow";
import { bisectLeft } from "d3-array";
import { curvePanel } from "../charts/curve-panel.js";
import type { MapZoom } from "../charts/map-zoom.js";
import type { Overlay } from "../charts/rows-drawing.js";
import type { Chart, Span, Surroundings } from "../charts/scene.js";
import type { Rows, Timeline } from "../charts/timeline.js";
import { part, setText } from "../page/dom.js";
import type { View } from "../stage/content.js";
import type { PlacedGroup } from "./groups.js";
import { createPanels } from "./panels.js";
import type { Results } from "./results.js";
import type { Subject } from "./subject.js";

export class GroupView implements View {
  readonly charts: Chart[];
  readonly map: MapZoom | undefined;
  readonly #subject: Subject;
  readonly #results: Results;
  readonly #group: number;
  readonly #timeline: Timeline;
  /** Those of some rows of the whole that are in this group, as its own. */
  readonly #ownRows: (rows: Uint32Array) => Uint32Array;
  #overlays: Overlay[] = [];
  /** The vertices in view, if the line that is drawn is a finer one from the pyramid and not the result itself. */
  #finerVertices: number | undefined;

  constructor(group: PlacedGroup, subject: Subject, results: Results, around: Surroundings) {
    const { position, name, series, sourceRows } = group;
    const timeline = group.timeline();
    this.#subject = subject;
    this.#results = results;
    this.#group = position;
    this.#timeline = timeline;
    this.#ownRows = name === undefined ? (rows) => rows : rowsAmong(sourceRows);
    results.watchGroup(position);

    const overlays = (): Overlay[] => this.#overlays;
    const rows = (): Rows => timeline.rowsAround(...around.scene().view);
    const map = subject.isCurve ? curvePanel(part("map"), series, { rows, overlays, around }) : undefined;
    const result = (): Results | undefined => (this.#finerVertices === undefined ? results : undefined);
    const panels = createPanels({
      ...{ series, timeline, around, overlays, isCurve: subject.isCurve, onMap: subject.onMap },
      errors() {
        const current = result()?.current;
        const appraisal = current && subject.appraise(current);
        return (appraisal?.groups?.[position] ?? appraisal)?.channels;
      },
      residuals: () => result()?.residuals,
    });
    this.map = map?.zoom;
    this.charts = map ? [map, ...panels] : panels;
  }

  update(view: Span): void {
    this.#overlays = this.#composeLines(view);
    setText(part("line-name"), this.#describeLine());
  }

  #describeLine(): string {
    if (this.#finerVertices !== undefined)
      return `${groupedFigure(this.#finerVertices)} vertices in view, from the pyramid: not the result`;
    return this.#results.isStopped ? "not the result, whose solving was stopped" : "simplified";
  }

  /** If the user asks for it, a view that is zoomed in gets as many vertices as the whole result has, from the pyramid. */
  #composeLines(view: Span): Overlay[] {
    const { pyramid, current, baseline } = this.#results;
    const own = this.#ownRows;
    this.#finerVertices = undefined;
    if (!current) return [];
    const result: Overlay = { ink: "result", indices: own(current.indices) };
    // A baseline is only fairly compared with the result itself.
    if (baseline) return [{ ink: "baseline", indices: own(baseline.result.indices) }, result];
    const hasBaseline = part<HTMLSelectElement>("baseline").value !== "";
    const isZoomed = String(view) !== String(this.#timeline.clock.extent);
    if (hasBaseline || !pyramid || !isZoomed || !part<HTMLInputElement>("finer").checked) return [result];
    const levels = pyramid.levels.map((level) => ({ ...level, indices: own(level.indices) }));
    const { series } = splitGroups(this.#subject.series)[this.#group];
    const indices = viewRows(series, { levels }, this.#timeline.rowsAround(...view), result.indices.length);
    this.#finerVertices = indices.length;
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
