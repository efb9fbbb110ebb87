// Which kind of change tells a series' story.
import { union } from "@mrpyca/series/internal";
import type { Steps } from "../steps.js";
import { cutInto, cutWhereClear, type Stage, strengthsOf } from "./boundaries.js";
import type { LineModel } from "./lines/line-model.js";
import { costOf, type Edges, evenEdges, type Model } from "./model.js";
import type { Models, RegimeQuestion } from "./models.js";

export interface Cut<Own extends Model = Model> {
  readonly model: Own;
  readonly edges: Edges;
}

export interface Choice extends Cut {
  /** What each kind that was tried finds on its own. Empty if the kind was given. */
  readonly tried: readonly Cut[];
  /** The positions of the signals that drift away from their lines. Empty if the kind was given. */
  readonly drifting: readonly number[];
}

/** A sloping regime has this many times the price of a flat one, and all must explain this much more of some signal. */
const TREND = { prices: 2, explained: 0.1 };
/** A signal swings if lines through this many equal parts explain under this share of it, and it has this many rows. */
const SWINGING = { parts: 16, share: 0.3, rows: 200 };
/** Lines that explain this share of a signal win over shape, unless they cut the turns of a pattern: so many, and so many times as many. */
const LINES = { explained: 0.5, turns: 16, times: 4 };
/** Boundaries of two kinds are the same within this share of the rows. */
const SAME_SHARE = 0.02;

export function* choose(models: Models, { kind, count }: RegimeQuestion): Steps<Choice, Stage> {
  if (kind !== undefined) {
    const model = kind === "shape" ? yield* models.ofShape([...models.signals.keys()]) : models.ofLines(kind);
    return {
      model,
      edges: count === undefined ? yield* cutWhereClear(model) : cutInto(model, count),
      tried: [],
      drifting: [],
    };
  }
  const level = yield* clearCut(models.ofLines("level"));
  const trend = yield* clearCut(models.ofLines("trend"));
  const lines = isTrendBetter(level, trend) ? trend : level;
  const drifting = driftingSignals(lines);
  // A drift would pass for a change of shape.
  const swinging =
    lines.model.rows < SWINGING.rows ? [] : [...models.signals.keys()].filter((s) => !drifting.includes(s));
  const shape = swinging.length > 0 ? yield* clearCut(yield* models.ofShape(swinging)) : undefined;
  const tried = shape ? [level, trend, shape] : [level, trend];
  const best = shape && isShapeBetter(lines, shape) ? shape : lines;
  if (count === undefined) return { ...best, tried, drifting };

  // The kind that has the most to show for so many boundaries, or else the one that is best on its own.
  const forced = [best, ...tried.filter((other) => other !== best)].map(({ model }) => ({
    model,
    edges: cutInto(model, count),
  }));
  const merits = forced.map((cut) => strengthsOf(cut.model, cut.edges).reduce((sum, own) => sum + Math.min(1, own), 0));
  return { ...forced[merits.indexOf(Math.max(...merits))], tried, drifting };
}

function* clearCut<Own extends Model>(model: Own): Steps<Cut<Own>, Stage> {
  return { model, edges: yield* cutWhereClear(model) };
}

/** Slopes must pay their way, and then need fewer regimes or explain clearly more. */
function isTrendBetter(level: Cut<LineModel>, trend: Cut<LineModel>): boolean {
  const priced = ({ model, edges }: Cut, terms: number): number =>
    costOf(model, edges) + terms * model.leastPrice * (edges.length - 1);
  if (priced(trend, TREND.prices) >= priced(level, 1)) return false;
  const [flat, sloping] = [level, trend].map(({ model, edges }) => model.unexplained(edges));
  return trend.edges.length < level.edges.length || flat.some((own, s) => own - sloping[s] > TREND.explained);
}

function driftingSignals({ model, edges }: Cut<LineModel>): number[] {
  const [left, fast] = [edges, union(edges, evenEdges([0, model.rows], SWINGING.parts))].map((own) =>
    model.unexplained(own),
  );
  return [...left.keys()].filter((s) => fast[s] <= (1 - SWINGING.share) * left[s]);
}

/** Shape must find something new. Then it wins unless the lines explain much, and have boundaries of their own that are few. */
function isShapeBetter(lines: Cut<LineModel>, shape: Cut): boolean {
  const reach = Math.max(shape.model.minLength, SAME_SHARE * shape.model.rows);
  const areAmong = (own: Edges, others: Edges): boolean =>
    own.every((row) => others.some((other) => Math.abs(other - row) <= reach));
  const cutsCycles =
    shape.edges.length > 2 && lines.edges.length - 1 >= Math.max(LINES.turns, LINES.times * (shape.edges.length - 1));
  if (cutsCycles) return true;
  if (areAmong(shape.edges, lines.edges)) return false;
  return areAmong(lines.edges, shape.edges) || Math.min(...lines.model.unexplained(lines.edges)) > 1 - LINES.explained;
}
