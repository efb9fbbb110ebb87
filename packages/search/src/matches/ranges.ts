import { firstWhere } from "@mrpyca/series/internal";

/** Runs of consecutive starts, in order of series and start. */
export class Ranges {
  readonly series: number[] = [];
  readonly firsts: number[] = [];
  readonly lasts: number[] = [];
  /** Starts in all. */
  size = 0;

  get length(): number {
    return this.series.length;
  }

  /** The same starts, at most `most` at a time. */
  *chunks(most: number): Iterable<{ series: number; first: number; count: number }> {
    for (const [range, series] of this.series.entries()) {
      const stop = this.lasts[range] + 1;
      for (let first = this.firsts[range]; first < stop; first += most) {
        yield { series, first, count: Math.min(most, stop - first) };
      }
    }
  }

  has(series: number, start: number): boolean {
    const isPast = (range: number): boolean => (this.series[range] - series || this.firsts[range] - start) > 0;
    const range = firstWhere(0, this.length, isPast) - 1;
    return this.series[range] === series && start <= this.lasts[range];
  }

  add(series: number, first: number, last: number): void {
    const previous = this.length - 1;
    this.size += last - first + 1;
    const continues = previous >= 0 && this.series[previous] === series && this.lasts[previous] === first - 1;
    if (continues) {
      this.lasts[previous] = last;
    } else {
      this.series.push(series);
      this.firsts.push(first);
      this.lasts.push(last);
    }
  }
}
