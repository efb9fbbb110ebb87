/** The greater of x and 0, with no branch to guess: x + |x| is 0 for a negative x. NaN stays NaN. */
export function positivePart(x: number): number {
  return 0.5 * (x + Math.abs(x));
}

/** How far a value lies outside a range. */
export function outsideOf(value: number, lower: number, upper: number): number {
  return positivePart(value - upper) + positivePart(lower - value);
}
