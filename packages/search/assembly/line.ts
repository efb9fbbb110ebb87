// A level's polyline with running sums, from which any window's mean, energy, slopes and residuals follow at once.
import { Address, Floats, Integers } from "lanes";

/** The start of a segment. Heights count from the line's first, so that a large offset cannot cancel. */
@unmanaged
export class Vertex {
  row: i32;
  height: f64;
  slope: f64;
  /** Its slope less that of the segment before. */
  bend: f64;
  /** Over the rows before it: the sum of the heights, of their squares, and of the squared slopes. */
  sum: f64;
  squares: f64;
  steepness: f64;
}

/** The start of a stretch, and the most that the squared residuals before it sum to. */
@unmanaged
export class Edge {
  row: i32;
  squares: f64;
}

export const VERTEX: usize = 64;
export const EDGE: usize = 16;

export function vertexAt(address: usize): Vertex {
  return changetype<Vertex>(address);
}

export function edgeAt(address: usize): Edge {
  return changetype<Edge>(address);
}

/** The record, on either side of `record`, whose segment or stretch holds a row. Both kinds start with their row. */
export function holding(record: usize, size: usize, row: i32): usize {
  let found = record;
  while (load<i32>(found) > row) found -= size;
  while (load<i32>(found + size) <= row) found += size;
  return found;
}

export function sumBefore(vertex: Vertex, row: i32): f64 {
  const count = f64(row - vertex.row);
  return vertex.sum + count * (vertex.height + 0.5 * vertex.slope * (count - 1));
}

export function squaresBefore(vertex: Vertex, row: i32): f64 {
  const count = f64(row - vertex.row);
  const middle = vertex.height + 0.5 * vertex.slope * (count - 1);
  return (
    vertex.squares + count * (middle * middle + vertex.slope * vertex.slope * (count - 1) * (count + 1) * (1.0 / 12))
  );
}

export function steepnessBefore(vertex: Vertex, row: i32): f64 {
  return vertex.steepness + vertex.slope * vertex.slope * f64(row - vertex.row);
}

/** Writes `count + 1` vertices of 64 bytes. The last segment is flat, and has no end. */
export function sumUpVertices(rows: Integers, heights: Floats, count: usize, vertices: Address): void {
  const origin = load<f64>(heights);
  for (let v: usize = 0; v < count; v++) {
    const vertex = vertexAt(vertices + v * VERTEX);
    const row = load<i32>(rows + v * 4);
    const height = load<f64>(heights + v * 8);
    const isLast = v + 1 === count;
    vertex.row = row;
    vertex.height = height - origin;
    vertex.slope = isLast ? 0 : (load<f64>(heights + v * 8 + 8) - height) / f64(load<i32>(rows + v * 4 + 4) - row);
    if (v === 0) {
      vertex.bend = 0;
      vertex.sum = 0;
      vertex.squares = 0;
      vertex.steepness = 0;
      continue;
    }
    const before = vertexAt(vertices + (v - 1) * VERTEX);
    vertex.bend = vertex.slope - before.slope;
    vertex.sum = sumBefore(before, row);
    vertex.squares = squaresBefore(before, row);
    vertex.steepness = steepnessBefore(before, row);
  }
  vertexAt(vertices + count * VERTEX).row = i32.MAX_VALUE;
}

/** Writes `count + 1` edges of 16 bytes, for `count` stretches. */
export function sumUpEdges(rows: Integers, squares: Floats, count: usize, edges: Address): void {
  let sum: f64 = 0;
  for (let s: usize = 0; s <= count; s++) {
    const edge = edgeAt(edges + s * EDGE);
    edge.row = load<i32>(rows + s * 4);
    edge.squares = sum;
    if (s < count) sum += load<f64>(squares + s * 8);
  }
}
