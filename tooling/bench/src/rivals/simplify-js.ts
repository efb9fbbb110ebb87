import simplifyJs from "simplify-js";

type Point = Record<"x" | "y", number>;

export function pointsOf([x, y]: readonly Float64Array[]): Point[] {
  return Array.from(x, (_, row) => ({ x: x[row], y: y[row] }));
}

/** simplify-js at its highest quality. */
export function simplifyPoints(points: Point[], tolerance: number): Point[] {
  return simplifyJs(points, tolerance, true);
}

/** The tolerance that keeps about `vertices` points. Where none does, as on a straight line, it is the nearest. */
export function toleranceFor(points: Point[], vertices: number): number {
  let [tight, loose] = [1e-3, 1e5];
  for (let step = 0; step < 16; step++) {
    const tolerance = Math.sqrt(tight * loose);
    if (simplifyPoints(points, tolerance).length > vertices) tight = tolerance;
    else loose = tolerance;
  }
  return loose;
}

/** Its points and its tolerance are found beforehand. */
export function simplifyJsAt(channels: readonly Float64Array[], vertices: number): () => unknown {
  const points = pointsOf(channels);
  const tolerance = toleranceFor(points, vertices);
  return () => simplifyPoints(points, tolerance);
}
