// The motifs or the anomalies of an excerpt, as findings.
import type { Table } from "@mrpyca/io";
import { writeTableAs } from "@mrpyca/io/internal";
import {
  type Anomaly,
  findAnomalies,
  findMotifs,
  type MiningProgress,
  type Motif,
  suggestLength,
} from "@mrpyca/mining";
import { OptionError } from "@mrpyca/series";
import { counted } from "@mrpyca/series/internal";
import { groupedFigure, MINING_STAGES, type MotifWindow, tableOfAnomalies, tableOfMotifs } from "@mrpyca/workflow";
import { blobOf } from "./blobs.js";
import { type Excerpt, usableChannels, type Window, windowOf } from "./excerpt.js";
import type { Card, Findings, MiningSettings } from "./findings.js";
import type { Report } from "./protocol.js";

/** A channel that lacks more than this share of its values would leave hardly a window whole. */
const MOST_MISSING = 0.5;
/** A window with less of its channel's deviation is flat. */
const FLAT = "1%";

type Listing = Pick<Findings, "cards" | "spots"> & { readonly table: Table };
type WindowAt = (start: number) => Window;

export async function mine(excerpt: Excerpt, settings: MiningSettings, report: Report): Promise<Findings> {
  const { series } = excerpt;
  const { purpose, k, skipsFlat } = settings;
  const { names: channels, warnings } = usableChannels(series, MOST_MISSING);
  const suggested = settings.length === undefined ? suggestLength(series, { purpose, channels }) : undefined;
  const length = suggested?.length ?? (settings.length as number);
  if (suggested && !suggested.period) warnings.push("No channel has a clear period here, so the length is a guess.");
  if (length > series.rows) {
    throw new OptionError(
      `A window has ${length} rows, but only ${series.rows} are in view. Give a shorter length, or zoom out.`,
    );
  }
  const at: WindowAt = (start) => windowOf(excerpt, channels[0], start, length);
  const scope = `${counted(length, "row")} long, among the ${groupedFigure(series.rows)} in view`;
  const options = { length, k, channels, minSpread: skipsFlat ? FLAT : undefined } as const;
  const reporting =
    <Best>(list: (best: Best, at: WindowAt) => Listing) =>
    ({ stage, share, best }: MiningProgress<Best>): void => {
      const { cards, spots } = list(best, at);
      const partial: Findings = { summary: `Best so far, ${scope}`, cards, spots, warnings };
      report({ share, text: `Finding ${purpose}: ${MINING_STAGES[stage]}`, partial });
    };
  const { cards, spots, table } =
    purpose === "motifs"
      ? listMotifs(findMotifs(series, { ...options, onProgress: reporting(listMotifs) }), at)
      : listAnomalies(findAnomalies(series, { ...options, onProgress: reporting(listAnomalies) }), at);
  const none = `No two whole windows ${scope}, are far enough apart. Try a shorter length.`;
  const summary = cards.length > 0 ? `The top ${purpose}, ${scope}` : none;
  return { summary, cards, spots, warnings, csv: await blobOf(writeTableAs(table, "csv")) };
}

function cardOf(title: string, notes: string[], { label, spot, shape }: Window, other: Window): Card {
  return { title, notes: [...notes, label], spot, shape, behind: other.shape };
}

/** A card for each of a motif's two windows. */
function listMotifs(motifs: readonly Motif[], at: WindowAt): Listing {
  const lists = motifs.map(({ starts, distance, occurrences }, rank): (Window & MotifWindow)[] => [
    { ...at(starts[0]), motif: rank + 1, role: 0, distance },
    { ...at(starts[1]), motif: rank + 1, role: 1, distance },
    ...occurrences.map((each) => ({ ...at(each.start), motif: rank + 1, role: 2 as const, distance: each.distance })),
  ]);
  const cards = lists.flatMap(([first, second, ...others]) => [
    cardOf(`motif ${first.motif}`, [`distance ${groupedFigure(first.distance)}`], first, second),
    cardOf(`motif ${first.motif} again`, [`and ${counted(others.length, "more time")}`], second, first),
  ]);
  const spots = lists.flatMap((windows) => windows.slice(0, 2)).map(({ spot }) => spot);
  return { cards, spots, table: tableOfMotifs(lists.flat()) };
}

function listAnomalies(anomalies: readonly Anomaly[], at: WindowAt): Listing {
  const found = anomalies.map(({ start, neighbor, distance }) => ({ own: at(start), nearest: at(neighbor), distance }));
  return {
    cards: found.map(({ own, nearest, distance }) => cardOf(`distance ${groupedFigure(distance)}`, [], own, nearest)),
    spots: found.map(({ own }) => own.spot),
    table: tableOfAnomalies(
      found.map(({ own, nearest, distance }) => ({
        ...own,
        distance,
        neighbor: nearest.start,
        neighborTime: nearest.startTime,
      })),
    ),
  };
}
