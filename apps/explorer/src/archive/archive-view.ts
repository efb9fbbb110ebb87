// The charts of some columns of one group of an archive.
import { groupedFigure, labelOf, percentage } from "@mrpyca/workflow";
import { LEAST_AXIS_WIDTH, RIGHT_MARGIN } from "../charts/frame.js";
import { hidesTime, LEAST_HEIGHT, sharedHeight } from "../charts/heights.js";
import type { Chart, Span, Surroundings } from "../charts/scene.js";
import { timePanel } from "../charts/time-panel.js";
import { part, setText } from "../page/dom.js";
import { showWarnings } from "../page/status.js";
import type { View } from "../stage/content.js";
import type { ArchiveFacts } from "../work/viewer.js";
import { Pictures, type Source } from "./pictures.js";

export class ArchiveView implements View {
  readonly charts: Chart[];
  readonly #pictures: Pictures;
  readonly #onView: (view: Span) => void;

  /** `onView` is told of each view that is drawn. */
  constructor(source: Omit<Source, "onChange">, around: Surroundings, onView: (view: Span) => void) {
    this.#pictures = new Pictures({ ...source, onChange: around.render });
    this.#onView = onView;
    const { facts, clock, drawn } = source;
    this.charts = drawn.columns.map((name, i, all) => {
      const channel = facts.channels.find((each) => each.name === name);
      const stateNote = (): string => (this.#pictures.hasRows ? "" : "zoom in to see this state");
      return timePanel({
        title: labelOf(name, channel?.unit ?? ""),
        channel: channel?.name,
        height: channel ? sharedHeight(all.length) : LEAST_HEIGHT,
        dated: clock.dated,
        isState: !channel,
        hidesTime: hidesTime(i, all.length),
        around,
        drawing: () => this.#pictures.drawingOf(name, around.scene().view),
        note: channel ? () => describeBound(channel) : stateNote,
      });
    });
  }

  get isBusy(): boolean {
    return this.#pictures.isBusy;
  }

  get rows(): number {
    return this.#pictures.rows;
  }

  update(view: Span): void {
    const width = part("panels").clientWidth - LEAST_AXIS_WIDTH - RIGHT_MARGIN;
    this.#pictures.request(view, Math.max(1, Math.round(width)));
    setText(part("picture-name"), this.#describePicture());
    showWarnings(this.#pictures.warnings);
    this.#onView(view);
  }

  close(): void {
    this.#pictures.close();
  }

  #describePicture(): string {
    const { hasRows, isEmpty } = this.#pictures;
    if (hasRows) return "every row";
    return isEmpty ? "nothing to draw here" : "the least and the greatest value under each pixel";
  }
}

function describeBound({ maxError, unit, kind }: ArchiveFacts["channels"][number]): string {
  if (maxError === 0) return "";
  return `stored within ${kind.log ? `${percentage(maxError, 1)} of the value` : `${groupedFigure(maxError)} ${unit}`.trim()}`;
}
