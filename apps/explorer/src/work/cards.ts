// The results of the library, as the cards and spots that the page shows.
import { counted, groupedFigure, windowsOf, wordShown } from "@mrpyca/workflow";
import { extent } from "d3-array";
import type { Anomaly, Match, Motif, Place, SearchResult, Values } from "mrpyca";
import type { Card, Findings, Spot } from "./findings.js";

export type Listing = Pick<Findings, "cards" | "spots">;
type Placed = Place & { readonly series: string };
type SpotOf = (place: Placed) => Spot;

/** A shape has the least and the greatest value of at most this many steps. */
const SHAPE_STEPS = 280;

/** With `namesSeries` there are several recordings, so that a card has to name its own. */
export function listMatches({ query, matches }: SearchResult, spotOf: SpotOf, namesSeries: boolean): Listing {
  const isQuery = ({ series, start }: Match): boolean => series === query.source.series && start === query.source.start;
  const cards = matches.map((match) => {
    const { series, group, distance, values } = match;
    const where = [...(namesSeries ? [series] : []), ...(group === undefined ? [] : [wordShown(group)])];
    const title = isQuery(match) ? "your selection" : `distance ${groupedFigure(distance)}`;
    return cardOf(title, where.length > 0 ? [where.join(", ")] : [], match, spotOf, [values, query.values]);
  });
  return { cards, spots: [query.source, ...matches.filter((match) => !isQuery(match))].map(spotOf) };
}

/** A card for each of a motif's two windows. */
export function listMotifs(motifs: readonly Motif[], spotOf: SpotOf): Listing {
  const cards = motifs.flatMap((motif, rank) => {
    const [first, second] = windowsOf(motif, rank);
    const { distance, occurrences, values: [own, other] = [] } = motif;
    return [
      cardOf(`motif ${rank + 1}`, [`distance ${groupedFigure(distance)}`], first, spotOf, [own, other]),
      cardOf(`motif ${rank + 1} again`, [`and ${counted(occurrences.length, "more time")}`], second, spotOf, [
        other,
        own,
      ]),
    ];
  });
  return { cards, spots: cards.map(({ spot }) => spot) };
}

export function listAnomalies(anomalies: readonly Anomaly[], spotOf: SpotOf): Listing {
  const cards = anomalies.map((each) =>
    cardOf(`distance ${groupedFigure(each.distance)}`, [], each, spotOf, [each.values, each.neighborValues]),
  );
  return { cards, spots: cards.map(({ spot }) => spot) };
}

function cardOf(
  title: string,
  notes: string[],
  place: Placed,
  spotOf: SpotOf,
  [own, other]: (Values | undefined)[],
): Card {
  const label = place.startTime?.replace("T", " ") ?? `row ${place.start}`;
  return { title, notes: [...notes, label], spot: spotOf(place), shape: shapeOf(own), behind: shapeOf(other) };
}

/** Of the first channel: few enough points for a card, with no spike lost. */
function shapeOf(given: Values = {}): Float64Array {
  const values = Float64Array.from(Object.values(given)[0] ?? [], (value) => value ?? Number.NaN);
  const step = Math.ceil(values.length / SHAPE_STEPS);
  if (step <= 1) return values;
  const steps = Array.from({ length: Math.ceil(values.length / step) }, (_, i) => i * step);
  return Float64Array.from(steps.flatMap((row) => extent(values.subarray(row, row + step)) as number[]));
}
