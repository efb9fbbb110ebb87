// From the pictures of an archive to what each panel draws.
import { statesAsChannels } from "@mrpyca/workflow";
import type uPlot from "uplot";
import type { Clock } from "../charts/clock.js";
import { rowsDrawing } from "../charts/rows-drawing.js";
import type { Drawing, Span } from "../charts/scene.js";
import { timelineOf } from "../charts/timeline.js";
import type { ArchiveFacts, Picture } from "../work/viewer.js";
import { envelopeDrawing } from "./envelope-drawing.js";

/** A picture, ready to be drawn. */
export interface Layer {
  readonly span: Span;
  /** How much of the axis one of its columns takes. 0 if it has every row. */
  readonly column: number;
  /** By the name of the channel or the state. One that has nothing to show is left out. */
  readonly drawings: ReadonlyMap<string, Drawing>;
}

export function layerOf(picture: Picture, facts: ArchiveFacts, clock: Clock): Layer {
  const span = clock.placesOf(picture.span);
  const drawings = new Map<string, Drawing>();
  for (const { name, kind } of facts.channels) {
    const line = picture.lines.find(({ channel }) => channel === name);
    if (line) drawings.set(name, envelopeDrawing(line, clock, kind));
  }
  if (!picture.rows) return { span, column: (span[1] - span[0]) / picture.width, drawings };

  const { series, times } = picture.rows;
  const timeline = timelineOf(series, clock, times);
  for (const own of [series, ...statesAsChannels(series)]) {
    for (const [c, name] of own.names.entries()) drawings.set(name, rowsDrawing(own, c, { timeline, ink: "signal" }));
  }
  return { span, column: 0, drawings };
}

/** `fine` within its span, and `coarse` on either side of that. */
export function layered(fine: Drawing, span: Span, coarse: Drawing): Drawing {
  const within = (plot: uPlot, [from, to]: Span, paint: () => void): void => {
    const { ctx, bbox } = plot;
    const [left, right] = [from, to].map((place) => plot.valToPos(place, "x", true));
    if (right <= left) return;
    ctx.save();
    ctx.beginPath();
    ctx.rect(left, bbox.top, right - left, bbox.height);
    ctx.clip();
    paint();
    ctx.restore();
  };
  return {
    ...fine,
    readAt: (place, pixel) => (place >= span[0] && place <= span[1] ? fine : coarse).readAt(place, pixel),
    paint(plot, view) {
      const [from, to] = [Math.max(view[0], span[0]), Math.min(view[1], span[1])];
      within(plot, [view[0], from], () => coarse.paint(plot, view));
      within(plot, [to, view[1]], () => coarse.paint(plot, view));
      within(plot, [from, to], () => fine.paint(plot, view));
    },
  };
}
