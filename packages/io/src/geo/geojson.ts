import { InputError } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import { isObject, jsonText, replacedAt } from "../formats/json-text.js";
import type { ReadOptions, Recording } from "../recording.js";
import { checkPoint, fromLines, isReserved, type Line, millisecondsOf, rowsToWrite } from "./lines.js";
import { findPointArrays, type LinePlace, nestedLike, type PointArray } from "./point-arrays.js";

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

/** Where converters from GPX put the points' times. */
const TIMES = /^(coordinateProperties\.)?(coordTimes|times?|timestamps?)$/;

/** A line or a ring of a geometry. */
interface Part extends LinePlace {
  readonly positions: readonly unknown[];
  /** For messages. */
  readonly path: string;
}

/** A geometry with lines. Only a feature's own geometry can have arrays among the properties. */
interface Shape {
  readonly parts: readonly Part[];
  readonly ring: boolean;
  readonly properties: unknown;
  readonly arrays: readonly PointArray[];
}

/** Gives, for each part, the points to keep; or nothing, to keep all. */
type Visit = (shape: Shape) => number[][] | undefined;

/** Every line and ring becomes a run of the series. Points, properties and foreign members pass through. */
export function readGeoJson(name: string, document: Record<string, unknown>, options: ReadOptions): Recording {
  const lines: Line[] = [];
  mapShapes(name, document, "", undefined, (shape) => {
    for (const part of shape.parts.keys()) lines.push(lineOf(name, shape, part));
    return undefined;
  });
  const recording = fromLines(name, "geojson", lines, options);
  return {
    ...recording,
    async *excerpt(rows) {
      const kept = rowsToWrite(recording, rows);
      let done = 0;
      const keptOf = ({ positions }: Part): number[] => {
        const first = done;
        done += positions.length;
        return [...positions.keys()].filter((i) => kept.has(first + i));
      };
      yield `${jsonText(mapShapes(name, document, "", undefined, ({ parts }) => parts.map(keptOf)))}\n`;
    },
  };
}

function lineOf(name: string, { parts, ring, properties, arrays }: Shape, part: number): Line {
  const { positions, path } = parts[part];
  const times = arrays.find((array) => TIMES.test(array.path.join(".")) && array.items[part].some(isDate));
  const others = arrays.filter((array) => !times || !TIMES.test(array.path.join(".")));
  const points = positions.map((position, i) => {
    const [lon, lat, ele] = Array.isArray(position) ? position : [];
    checkPoint(`${name}: ${path}[${i}]`, lon, lat);
    const extras =
      others.length > 0 ? new Map(others.map((array) => [columnName(array), array.items[part][i]])) : undefined;
    return {
      lon,
      lat,
      ele: typeof ele === "number" ? ele : Number.NaN,
      time: millisecondsOf(times?.items[part][i]),
      extras,
    };
  });
  const perPoint = new Set(arrays.map((array) => array.path[0]));
  const ofLine = Object.entries(isObject(properties) ? properties : {}).filter(([key]) => !perPoint.has(key));
  return { points, ring, properties: Object.fromEntries(ofLine) };
}

function isDate(item: unknown): boolean {
  return !Number.isNaN(millisecondsOf(item));
}

function columnName({ path }: PointArray): string {
  const name = path.join(".").replace(/^coordinateProperties\./, "");
  return isReserved(name) ? `properties.${name}` : name;
}

/** A copy of a GeoJSON object with the points that `visit` keeps. It sees the geometries in the order of the file. */
function mapShapes(name: string, node: unknown, path: string, properties: unknown, visit: Visit): unknown {
  if (!isObject(node) || node.type === "Point" || node.type === "MultiPoint") return node;
  if (node.type === "Feature") return mapFeature(name, node, path, visit);
  const key = MEMBERS.get(node.type as string);
  if (!key) return mapGeometry(name, node, path, { properties, arrays: () => [] }, visit).geometry;
  const members = checkList(name, node[key], path + key);
  return {
    ...node,
    [key]: members.map((child, i) => mapShapes(name, child, `${path}${key}[${i}].`, properties, visit)),
  };
}

function mapFeature(name: string, feature: Record<string, unknown>, path: string, visit: Visit): unknown {
  const { geometry, properties } = feature;
  const at = `${path}geometry.`;
  if (!isObject(geometry) || !DEPTHS.has(geometry.type as string)) {
    return { ...feature, geometry: mapShapes(name, geometry, at, properties, visit) };
  }
  const arrays = (parts: readonly Part[]): PointArray[] => findPointArrays(properties, parts);
  return { ...feature, ...mapGeometry(name, geometry, at, { properties, arrays }, visit) };
}

function mapGeometry(
  name: string,
  geometry: Record<string, unknown>,
  path: string,
  owner: { properties: unknown; arrays(parts: readonly Part[]): PointArray[] },
  visit: Visit,
): { geometry: unknown; properties: unknown } {
  const depth = DEPTHS.get(geometry.type as string);
  if (depth === undefined) {
    throw new InputError(`${name}: ${path}type is ${show(geometry.type)}, which GeoJSON does not have.`, {
      file: name,
    });
  }
  const parts = partsIn(name, geometry.coordinates, depth, [], `${path}coordinates`);
  const arrays = owner.arrays(parts);
  const kept = visit({ parts, ring: String(geometry.type).endsWith("Polygon"), properties: owner.properties, arrays });
  if (!kept) return { geometry, properties: owner.properties };
  const thinned = (items: readonly unknown[], part: number): unknown[] => kept[part].map((i) => items[i]);
  const coordinates = nestedLike(
    geometry.coordinates,
    depth,
    parts.map(({ positions }, part) => thinned(positions, part)),
  );
  let { properties } = owner;
  for (const array of arrays) properties = replacedAt(properties, array.path, array.rebuilt(array.items.map(thinned)));
  return { geometry: { ...geometry, coordinates }, properties };
}

function partsIn(name: string, value: unknown, depth: number, at: readonly number[], path: string): Part[] {
  const list = checkList(name, value, path);
  if (depth === 0) return [{ positions: list, points: list.length, at, path }];
  return list.flatMap((inner, i) => partsIn(name, inner, depth - 1, [...at, i], `${path}[${i}]`));
}

function checkList(name: string, value: unknown, path: string): unknown[] {
  if (Array.isArray(value)) return value;
  throw new InputError(`${name}: ${path} must be an array.`, { file: name });
}
