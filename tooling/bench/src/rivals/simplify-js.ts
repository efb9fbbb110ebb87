import simplifyJs from "simplify-js";

/**
 * simplify-js at its highest quality, on points that are made beforehand, with the tolerance that keeps about
 * `vertices` of them. Where no tolerance does, as on a straight line, it is the nearest.
 */
export function simplifyJsAt([x, y]: readonly Float64Array[], vertices: number): () => unknown {
  const points = Array.from(x, (_, row) => ({ x: x[row], y: y[row] }));
  let [tight, loose] = [1e-3, 1e5];
  for (let step = 0; step < 16; step++) {
    const tolerance = Math.sqrt(tight * loose);
    if (simplifyJs(points, tolerance, true).length > vertices) tight = tolerance;
    else loose = tolerance;
  }
  return () => simplifyJs(points, loose, true);
}
