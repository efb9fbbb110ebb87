// The heights at which a polyline with given vertex rows has the least squared error.
import { Floats, Integers } from "lanes";

/**
 * Each height depends on its two neighbours alone, so the normal equations are tridiagonal. They are eliminated on the way
 * forward, and solved on the way back. `ratios` is room for a number for each vertex.
 */
export function fitHeights(values: Floats, rows: Integers, vertices: i32, ratios: Floats, heights: Floats): void {
  // Counting from the first value keeps an offset out of the sums.
  const base = load<f64>(values);
  let start = 0;
  let weight: f64 = 0;
  let pull: f64 = 0;
  for (let vertex = 0; vertex < vertices - 1; vertex++) {
    const end = load<i32>(rows + usize(vertex + 1) * 4);
    let sum: f64 = 0;
    let sumOfSums: f64 = 0;
    for (let row = start; row < end; row++) {
      sum += load<f64>(values + usize(row) * 8) - base;
      sumOfSums += sum;
    }
    // A row that is the share t along its segment leans 1 - t on this vertex, and t on the next.
    const length = f64(end - start);
    const onOwn = ((length + 1) * (2 * length + 1)) / (6 * length);
    const onNext = ((length - 1) * (2 * length - 1)) / (6 * length);
    const onBoth = (length * length - 1) / (6 * length);
    const ownPull = sumOfSums / length;
    const ratio = onBoth / (weight + onOwn);
    const height = (pull + ownPull) / (weight + onOwn);
    store<f64>(ratios + usize(vertex) * 8, ratio);
    store<f64>(heights + usize(vertex) * 8, height);
    weight = onNext - ratio * onBoth;
    pull = sum - ownPull - height * onBoth;
    start = end;
  }
  let next = (pull + (load<f64>(values + usize(start) * 8) - base)) / (weight + 1);
  store<f64>(heights + usize(vertices - 1) * 8, base + next);
  for (let vertex = vertices - 2; vertex >= 0; vertex--) {
    next = load<f64>(heights + usize(vertex) * 8) - load<f64>(ratios + usize(vertex) * 8) * next;
    store<f64>(heights + usize(vertex) * 8, base + next);
  }
}

/** Heights need not be samples, but stay within their range. They become whole steps, of which a value has `perStep`. */
export function roundHeights(heights: Floats, vertices: i32, least: f64, greatest: f64, perStep: f64): void {
  for (let at = heights; at < heights + usize(vertices) * 8; at += 8) {
    store<f64>(at, floor(max(least, min(greatest, load<f64>(at))) * perStep + 0.5));
  }
}
