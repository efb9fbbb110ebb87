// The charts of some columns of one group of an archive, with their zoom. Any change of state ends in `render`.
import { groupedFigure, labelOf, percentage } from "@mrpyca/workflow";
import { AXES_WIDTH } from "../charts/frame.js";
import { hidesTime, LEAST_HEIGHT, sharedHeight } from "../charts/heights.js";
import type { Chart, Scene, Span } from "../charts/scene.js";
import { steer } from "../charts/steering.js";
import { timePanel } from "../charts/time-panel.js";
import { Viewport } from "../charts/viewport.js";
import type { Finder } from "../find/finder.js";
import { part } from "../page/dom.js";
import { showWarnings } from "../page/status.js";
import type { Background } from "../work/background.js";
import type { Selection } from "../work/findings.js";
import type { ArchiveFacts, Viewer } from "../work/viewer.js";
import { Clock } from "./clock.js";
import { Pictures } from "./pictures.js";

/** What stays the same while the user goes from archive to archive. */
export interface Surroundings {
  readonly viewer: Background<Viewer>;
  readonly finder: Finder;
  onRender(): void;
}

export class ArchiveView {
  readonly facts: ArchiveFacts;
  readonly chosen: Omit<Selection, "span">;
  readonly clock: Clock;
  readonly viewport: Viewport;
  readonly #around: Surroundings;
  readonly #pictures: Pictures;
  readonly #charts: Chart[];
  #scene: Scene;
  #isClosed = false;

  constructor(around: Surroundings, facts: ArchiveFacts, chosen: Omit<Selection, "span">, view: Span | undefined) {
    const onChange = (): void => this.render();
    const clock = new Clock(facts);
    this.#around = around;
    this.facts = facts;
    this.chosen = chosen;
    this.clock = clock;
    this.viewport = new Viewport(clock.extent, facts.rows, view, onChange);
    this.#scene = { view: this.viewport.view, marks: [] };
    const selectionOf = (span: Span): Selection => this.selectionOf(span);
    this.#pictures = new Pictures({ viewer: around.viewer, facts, clock, selectionOf, onChange });
    this.#charts = chosen.columns.map((name, i, all) => this.#panelOf(name, hidesTime(i, all.length)));
    steer(this.viewport, (span) => around.finder.search(selectionOf(span)));
  }

  selectionOf(span: Span = this.viewport.view): Selection {
    return { ...this.chosen, span: this.clock.timesOf(span) };
  }

  render(): void {
    // Its keys are still heard while the next archive opens.
    if (this.#isClosed) return;
    const { view, zoomed } = this.viewport;
    const { archive, group } = this.chosen;
    const spots = this.#around.finder.spots.filter((spot) => spot.archive === archive && spot.group === group);
    this.#scene = { view, marks: spots.map(({ span }) => this.clock.placesOf(span)) };
    this.#pictures.request(view, Math.max(1, Math.round(part("panels").clientWidth - AXES_WIDTH)));
    for (const chart of this.#charts) chart.draw();
    part("panels").ariaBusy = String(this.#pictures.isBusy);
    part("picture-name").textContent = this.#describePicture();
    part<HTMLButtonElement>("reset").disabled = !zoomed;
    showWarnings(this.#pictures.warnings);
    this.#around.onRender();
  }

  close(): void {
    this.#isClosed = true;
    this.#pictures.close();
    for (const chart of this.#charts) chart.destroy();
    part("time-panels").replaceChildren();
    part("panels").ariaBusy = null;
  }

  #describePicture(): string {
    const { hasRows, isEmpty } = this.#pictures;
    if (hasRows) return "every row";
    return isEmpty ? "nothing to draw here" : "the least and the greatest value under each pixel";
  }

  #panelOf(name: string, isBare: boolean): Chart {
    const channel = this.facts.channels.find((each) => each.name === name);
    const stateNote = (): string => (this.#pictures.hasRows ? "" : "zoom in to see this state");
    return timePanel(part("time-panels"), {
      title: labelOf(name, channel?.unit ?? ""),
      height: channel ? sharedHeight(this.chosen.columns.length) : LEAST_HEIGHT,
      dated: this.clock.dated,
      isState: !channel,
      hidesTime: isBare,
      scene: () => this.#scene,
      drawing: () => this.#pictures.drawingOf(name, this.#scene.view),
      note: channel ? () => describeBound(channel) : stateNote,
    });
  }
}

function describeBound({ maxError, unit, kind }: ArchiveFacts["channels"][number]): string {
  if (maxError === 0) return "";
  return `stored within ${kind.log ? `${percentage(maxError, 1)} of the value` : `${groupedFigure(maxError)} ${unit}`.trim()}`;
}
