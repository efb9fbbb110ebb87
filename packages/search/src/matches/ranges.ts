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
