// What counts as the same answer. A later release may add fields, and nothing else.

/** Distances and errors may change in their last digits, when sums are taken in another order. */
const ROUNDING = 1e-9;

/** Any value as JSON can hold it. */
export function plain(value) {
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Array.from(value, plain);
  return mapFields(value, plain);
}

/** The fields and types of a value whose content a release is free to improve. */
export function shapeOf(value) {
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    return value.length > 0 ? { is: "a list", first: shapeOf(value[0]) } : { is: "a list" };
  }
  return typeof value === "object" && value !== null ? mapFields(value, shapeOf) : `a ${typeof value}`;
}

/** `value` with only the shape of the fields of these names, at any depth. */
export function loosen(value, names) {
  if (Array.isArray(value)) return value.map((item) => loosen(item, names));
  if (typeof value !== "object" || value === null) return value;
  return mapFields(value, (field, name) => (names.includes(name) ? shapeOf(field) : loosen(field, names)));
}

function mapFields(object, change) {
  const given = Object.entries(object).filter(([, field]) => field !== undefined);
  return Object.fromEntries(given.map(([name, field]) => [name, change(field, name)]));
}

/** A line for each place where `today` does not give what `released` did. */
export function differences(today, released, path = "") {
  const differs = [`${path} is ${JSON.stringify(today)}, but was ${JSON.stringify(released)}`];
  if (typeof released === "number" && typeof today === "number") {
    const exact = Number.isInteger(released) && Number.isInteger(today);
    const allowed = exact ? 0 : ROUNDING * Math.max(1, Math.abs(released));
    return Math.abs(today - released) <= allowed ? [] : differs;
  }
  if (typeof released !== "object" || released === null) return today === released ? [] : differs;
  if (typeof today !== "object" || today === null) return differs;
  if (Array.isArray(released) && !(Array.isArray(today) && today.length === released.length)) return differs;
  return Object.entries(released).flatMap(([name, field]) => differences(today[name], field, `${path}/${name}`));
}
