import { groupedFigure } from "@mrpyca/workflow";

/** Beyond this many digits, a tick shows the rounding of the sums that placed it. */
const TRUSTED_DIGITS = 12;

/** Short, unless that would round one of them: a tick at 20.175 is not at 20.18. */
export function numberLabels(ticks: number[]): string[] {
  const trusted = ticks.map((tick) => Number(tick.toPrecision(TRUSTED_DIGITS)));
  const short = trusted.map(groupedFigure);
  const isExact = short.every((label, i) => Number(label.replaceAll(",", "")) === trusted[i]);
  return isExact ? short : trusted.map(String);
}
