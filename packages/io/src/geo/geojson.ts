import { InputError } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import { isObject, jsonText } from "../formats/json-text.js";
import type { ReadOptions, Recording } from "../recording.js";
import { checkPoint, fromLines, type Line, rowsToWrite } from "./lines.js";

/** How many arrays deep a geometry's lines are. */
const DEPTHS = new Map([
  ["LineString", 0],
  ["MultiLineString", 1],
  ["Polygon", 1],
  ["MultiPolygon", 2],
]);

/** Where a collection has its members. */
const MEMBERS = new Map([
  ["FeatureCollection", "features"],
  ["GeometryCollection", "geometries"],
]);

type Visit = (positions: unknown[], ring: boolean, path: string, properties: unknown) => unknown[];

/** Every line and ring becomes a run of the series. Points, properties and foreign members pass through. */
export function readGeoJson(name: string, document: Record<string, unknown>, options: ReadOptions): Recording {
  const lines: Line[] = [];
  mapLines(name, document, "", undefined, (positions, ring, path, properties) => {
    const points = positions.map((position, i) => {
      const [lon, lat, ele] = Array.isArray(position) ? position : [];
      checkPoint(`${name}: ${path}[${i}]`, lon, lat);
      return { lon, lat, ele: typeof ele === "number" ? ele : Number.NaN, time: Number.NaN };
    });
    lines.push({ points, ring, properties: isObject(properties) ? properties : undefined });
    return positions;
  });
  const recording = fromLines(name, "geojson", lines, options);
  return {
    ...recording,
    async *excerpt(rows) {
      const kept = rowsToWrite(recording, rows);
      let done = 0;
      const thinned = mapLines(name, document, "", undefined, (positions) => {
        const first = done;
        done += positions.length;
        return positions.filter((_, i) => kept.has(first + i));
      });
      yield `${jsonText(thinned)}\n`;
    },
  };
}

/** A copy of a GeoJSON object, with each line's positions passed through `visit`, in the order of the file. */
function mapLines(name: string, node: unknown, path: string, properties: unknown, visit: Visit): unknown {
  if (!isObject(node) || node.type === "Point" || node.type === "MultiPoint") return node;
  if (node.type === "Feature") {
    return { ...node, geometry: mapLines(name, node.geometry, `${path}geometry.`, node.properties, visit) };
  }
  const key = MEMBERS.get(node.type as string);
  if (key) {
    const members = checkList(name, node[key], path + key);
    return {
      ...node,
      [key]: members.map((child, i) => mapLines(name, child, `${path}${key}[${i}].`, properties, visit)),
    };
  }
  const depth = DEPTHS.get(node.type as string);
  if (depth === undefined) {
    throw new InputError(`${name}: ${path}type is ${show(node.type)}, which GeoJSON does not have.`);
  }
  const isRing = String(node.type).endsWith("Polygon");
  const descend = (value: unknown, left: number, at: string): unknown[] => {
    const list = checkList(name, value, at);
    if (left === 0) return visit(list, isRing, at, properties);
    return list.map((inner, i) => descend(inner, left - 1, `${at}[${i}]`));
  };
  return { ...node, coordinates: descend(node.coordinates, depth, `${path}coordinates`) };
}

function checkList(name: string, value: unknown, path: string): unknown[] {
  if (Array.isArray(value)) return value;
  throw new InputError(`${name}: ${path} must be an array.`);
}
