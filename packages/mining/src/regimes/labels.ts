// Regimes that are alike share a label.
import { type Edges, type Evidence, type Model, spansOf, type Telling } from "./model.js";

/** Two regimes are alike only within this share of what parts either from its neighbours, so small steps keep their labels. */
const SHARE_OF_STEP = 0.5;

/** For each regime a letter, in order of first appearance. `evidence` is that of each boundary. */
export function labelsOf(model: Model, edges: Edges, evidence: readonly (readonly Evidence[])[]): string[] {
  const spans = spansOf(edges);
  const clear = evidence.map((own) => own.filter(({ strength }) => strength >= 1));
  const isClear = clear.map((own) => own.length > 0);
  // A channel that only wanders would set every regime apart, so only what has changed somewhere counts.
  const clearest = evidence.flatMap((own) => own.toSorted((a, b) => b.strength - a.strength).slice(0, 1));
  const changed = new Set([...clear.flat(), ...clearest].map(({ channel, aspect }) => `${channel} ${aspect}`));
  const counts: Telling = (channel, aspect) => changed.has(`${channel} ${aspect}`);
  const steps = isClear.map((own, k) => (own ? SHARE_OF_STEP * model.distance(spans[k], spans[k + 1], counts) : 1));
  const limitOf = (k: number): number => Math.min(1, steps[k - 1] ?? 1, steps[k] ?? 1);
  const lengthOf = (k: number): number => edges[k + 1] - edges[k];

  // The longest regime of each label stands for it, since it is the best known.
  const leaders: number[] = [];
  const leaderOf: number[] = [];
  for (const k of [...spans.keys()].sort((a, b) => lengthOf(b) - lengthOf(a))) {
    const parted = [isClear[k - 1] && leaderOf[k - 1], isClear[k] && leaderOf[k + 1]];
    let [nearest, least] = [k, limitOf(k)];
    for (const leader of leaders.filter((own) => !parted.includes(own))) {
      const distance = model.distance(spans[k], spans[leader], counts);
      if (distance < least) [nearest, least] = [leader, distance];
    }
    if (nearest === k) leaders.push(k);
    leaderOf[k] = nearest;
  }
  const order = new Map([...new Set(leaderOf)].map((leader, number) => [leader, number]));
  return leaderOf.map((leader) => lettersOf(order.get(leader) as number));
}

/** A to Z, and then AA, as the columns of a spreadsheet. */
function lettersOf(number: number): string {
  return (number >= 26 ? lettersOf(Math.floor(number / 26) - 1) : "") + String.fromCharCode(65 + (number % 26));
}
