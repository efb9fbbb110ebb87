import type { Recording } from "@mrpyca/io";
import type { Approximation } from "@mrpyca/series";
import { counted } from "@mrpyca/series/internal";
import { namesAreCoordinates } from "../coordinates.js";
import { figure } from "../numbers.js";
import { labelOf } from "../wording.js";
import { channelPanel, curvePanel } from "./panels.js";
import { COLOURS, drawFigure, type Figure } from "./svg.js";

type Result = Approximation & { method: string };
type Arranged = Pick<Figure, "panels" | "columns" | "panelHeight"> & { note: string };

/** One result gets more room than each of several. */
const ROOM = {
  one: { channels: 24, curvePoints: 8000, curveColumns: 1, curveHeight: 680 },
  several: { channels: 3, curvePoints: 2500, curveColumns: 3, curveHeight: 270 },
};

/** The original under each result: a panel per channel, or x against y for a curve. */
export function plotResults(
  title: string,
  recording: Recording,
  perpendicular: boolean,
  results: readonly Result[],
): string {
  const { series, geometry } = recording;
  const isCurve =
    series.channels.length > 1 && (perpendicular || geometry !== undefined || namesAreCoordinates(series));
  const { note, ...arranged } = isCurve ? asCurves(recording, results) : asChannels(recording, results);
  const kept = counted(Math.max(...results.map(({ indices }) => indices.length)), "row");
  return drawFigure({
    title: title + note,
    legend: [
      [COLOURS.original, `original, ${counted(series.rows, "row")}`],
      [COLOURS.result, results.length === 1 ? `${results[0].method}, ${kept}` : `each method, up to ${kept}`],
    ],
    ...arranged,
  });
}

function asCurves({ series }: Recording, results: readonly Result[]): Arranged {
  const alone = results.length === 1;
  const room = alone ? ROOM.one : ROOM.several;
  const panels = results.map((result) => {
    const panel = curvePanel(series, result.indices, room.curvePoints);
    return alone ? panel : { ...panel, title: headingOf(result) };
  });
  return { panels, columns: room.curveColumns, panelHeight: room.curveHeight, note: "" };
}

function asChannels(recording: Recording, results: readonly Result[]): Arranged {
  const { series } = recording;
  const alone = results.length === 1;
  const shown = Math.min(series.channels.length, (alone ? ROOM.one : ROOM.several).channels);
  const panels = results.flatMap((result) =>
    result.channels.slice(0, shown).map(({ name, maxError }, c) => {
      const label = labelOf(name, series.units[c]);
      const title = alone ? `${label}, max error ${figure(maxError)}` : `${headingOf(result)}: ${name}`;
      return channelPanel(recording, c, result.indices, title);
    }),
  );
  const note = shown < series.channels.length ? ` (the first ${shown} of ${series.channels.length} channels)` : "";
  return { panels, columns: alone ? 1 : Math.max(2, shown), panelHeight: heightOfEach(panels.length), note };
}

function headingOf({ method, error }: Result): string {
  return `${method}, error ${figure(error)}`;
}

/** In pixels. The more panels, the lower each. */
function heightOfEach(panels: number): number {
  if (panels === 1) return 340;
  return panels <= 4 ? 190 : 140;
}
