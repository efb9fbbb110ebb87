// What the name of a column, and the words in it, say about its being a group or a state.

const SENSOR = "device|entity|station|site|node|mote|logger|machine|asset|turbine|vehicle|subject|patient|host|imei";
/** Words under these name sensors, but numbers may be readings. */
const SENSOR_IN_WORDS =
  "sensor|dev|meter|hostname|metric|variable|parameter|series|symbol|ticker|serial|mac|topic|instrument|equipment";
/** As often a measurement, a unit or a mode. */
const PERHAPS_SENSOR =
  "tag|channel|ch|unit|id|uid|uuid|name|key|source|location|room|zone|city|country|field|measurement|signal|" +
  "point|probe|group|item|engine|user|type|kind|trial|run";
const IDENTIFIER = "id|name|no|nr|num|number|code|key|path";

const NAMES_SENSOR = new RegExp(
  `^(${SENSOR})$|^(${SENSOR}|${SENSOR_IN_WORDS}|tag|channel|unit|point|engine) ?(${IDENTIFIER})$`,
);
const NAMES_SENSOR_IN_WORDS = new RegExp(`^(${SENSOR_IN_WORDS})$`);
const MAY_NAME_SENSOR = new RegExp(`(^| )(${SENSOR}|${SENSOR_IN_WORDS}|${PERHAPS_SENSOR})( ?(${IDENTIFIER}))?$`);
const NAMES_STATE =
  /(^| )(state|status|mode|alarm|alert|fault|error|event|flag|phase|activity|label|class|quality)s?( |$)/;
const NAMES_FREE_TEXT = /(^| )(note|comment|remark|description|message|memo|text)s?$/;
const BOOLEAN = /^(true|false|yes|no|on|off|[tfyn])$/i;

/** A column of more words than this is no column of states. */
export const MOST_STATES = 64;
/** Longer text is a sentence, which is a state only if there are this many cells for each. */
const LONGEST_WORD = { characters: 40, parts: 4 };
const CELLS_PER_SENTENCE = 10;
/** Words repeat if there are at least this many cells for each. */
export const CELLS_PER_WORD = 1.5;
/** A lone word among blanks is a state if it occurs this often. Less often, it is a logger's remark. */
const LEAST_EVENTS = 3;

/** `Device_ID` and `deviceId` are `device id`. */
function spaced(name: string): string {
  return name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replace(/[^a-z\d]+/gi, " ")
    .trim()
    .toLowerCase();
}

export type NameHint = "sure" | "likely" | "none";

/** How strongly a name says that its column tells sensors apart. */
export function groupHint(name: string, numbered: boolean): NameHint {
  const words = spaced(name);
  if (NAMES_SENSOR.test(words) || (!numbered && NAMES_SENSOR_IN_WORDS.test(words))) return "sure";
  return MAY_NAME_SENSOR.test(words) ? "likely" : "none";
}

export function areBooleans(words: readonly string[]): boolean {
  return words.every((word) => word === "" || BOOLEAN.test(word));
}

function isShort(word: string): boolean {
  return word.length <= LONGEST_WORD.characters && word.split(/\s+/).length <= LONGEST_WORD.parts;
}

/** Whether a column may turn out to hold states, given its distinct words that are not blank. */
export function mayBeStates(name: string, words: readonly string[]): boolean {
  return words.length <= MOST_STATES && !NAMES_FREE_TEXT.test(spaced(name));
}

/** `filled` counts its cells that are not blank. */
export function areStates(name: string, words: readonly string[], filled: number): boolean {
  if (words.length === 0 || !mayBeStates(name, words)) return false;
  if (areBooleans(words) || NAMES_STATE.test(spaced(name))) return true;
  if (!words.every(isShort)) return filled >= CELLS_PER_SENTENCE * words.length;
  return filled >= (words.length === 1 ? LEAST_EVENTS : CELLS_PER_WORD * words.length);
}
