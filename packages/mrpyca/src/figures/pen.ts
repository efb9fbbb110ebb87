// Lines that run along x, as SVG paths whose size follows the picture's and not the data's.
import { pixel } from "./svg.js";

/** A clock that keeps stepping back would revisit columns without end. Past this many, the rest are drawn in this many. */
const MANY_COLUMNS = 6000;
const COARSE_COLUMNS = 2000;
/** With more points than this to a column, on average, a line is a blot and its extremes tell more. */
const CROWDED = 2.5;

/** The points that fall in one column of pixels. */
interface Column {
  readonly x: number;
  readonly first: number;
  /** Whether the line does not reach it from the column before. */
  readonly apart: boolean;
  low: number;
  high: number;
  last: number;
  points: number;
}

export class Pen {
  readonly #columns: Column[] = [];
  readonly #coarsePoints: number;
  #points = 0;
  #lifted = true;

  /** About how many points are to come. */
  constructor(expected: number) {
    this.#coarsePoints = Math.ceil(expected / COARSE_COLUMNS);
  }

  get crowded(): boolean {
    return this.#points > CROWDED * this.#columns.length;
  }

  lift(): void {
    this.#lifted = true;
  }

  to(x: number, y: number): void {
    const columns = this.#columns;
    const column = columns.at(-1);
    const leastPoints = columns.length > MANY_COLUMNS ? this.#coarsePoints : 1;
    const besideGap =
      this.#lifted && column !== undefined && Math.abs(y - column.last) > 1 && columns.length < COARSE_COLUMNS;
    if (column && !besideGap && (Math.round(x) === Math.round(column.x) || column.points < leastPoints)) {
      column.low = Math.min(column.low, y);
      column.high = Math.max(column.high, y);
      column.last = y;
      column.points++;
    } else {
      columns.push({ x, first: y, apart: this.#lifted, low: y, high: y, last: y, points: 1 });
    }
    this.#points++;
    this.#lifted = false;
  }

  /** Each column is drawn as its first point, its extremes in the order that the line runs, and its last. */
  line(): string {
    const parts = this.#columns.map((column) => {
      const { first, low, high, last, apart } = column;
      const heights = [first, ...(last > first ? [low, high] : [high, low]), last].map(pixel);
      const strokes = `${acrossOf(column)} ${heights.filter((height, k) => height !== heights[k - 1]).join("V")}`;
      // A line of no length makes a lone point show as a dot.
      return apart ? `M${strokes}h0` : `L${strokes}`;
    });
    return parts.join("");
  }

  /** The outline of the extremes, closed, for each stretch that the pen was down. */
  band(): string {
    const stretches: Column[][] = [];
    for (const column of this.#columns) {
      if (column.apart) stretches.push([]);
      stretches[stretches.length - 1].push(column);
    }
    const outline = (columns: Column[]): string => {
      const upper = columns.map((column) => `${acrossOf(column)} ${Math.round(column.low)}`);
      const lower = columns.map((column) => `${acrossOf(column)} ${Math.round(column.high)}`);
      return `M${[...upper, ...lower.reverse()].join(" ")}z`;
    };
    return stretches.map(outline).join("");
  }
}

function acrossOf({ x, points }: Column): number {
  return points > 1 ? Math.round(x) : pixel(x);
}
