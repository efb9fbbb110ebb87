// How an archive's tables were read, so that later ones are read alike. The store only keeps it; @mrpyca/io applies it.
import { demand } from "../codec/bytes.js";
import { listOf, numberOf, oneOf, textOf, wholeOf, withoutDefaults } from "./unpacked.js";

const MARKS = [undefined, ".", ","] as const;
const ORDERS = [undefined, "dmy", "mdy", "ymd"] as const;
/** Each is a bit of the stored flags, the first the lowest. */
const FLAGS = [
  "isDecimalGuessed",
  "isOrderGuessed",
  "isOrderDisputed",
  "areGroupsStated",
  "areStatesStated",
  "areChannelsStated",
  "isSerial",
] as const;

/** What is undefined has not been settled yet. */
export interface Reading {
  /** The decimal mark, of tables with this delimiter. */
  readonly decimal?: "." | "," | undefined;
  readonly delimiter?: string | undefined;
  readonly dateOrder?: "dmy" | "mdy" | "ymd" | undefined;
  /** Nothing proved it, so a table that proves otherwise shows that stored rows were misread. */
  readonly isDecimalGuessed?: boolean | undefined;
  readonly isOrderGuessed?: boolean | undefined;
  /** Tables have proved both orders. */
  readonly isOrderDisputed?: boolean | undefined;
  /** The user named them, so no further ones are looked for. */
  readonly areGroupsStated?: boolean | undefined;
  readonly areStatesStated?: boolean | undefined;
  readonly areChannelsStated?: boolean | undefined;
  /** Times are written as a spreadsheet's days. */
  readonly isSerial?: boolean | undefined;
  readonly missing?: readonly string[] | undefined;
  /** A table's name for a column, and the archive's. */
  readonly renames?: readonly (readonly [string, string])[] | undefined;
  /** The reading options of these names, where the columns do not tell them. */
  readonly time?: string | undefined;
  readonly timeFormat?: string | undefined;
  readonly rate?: number | undefined;
}

export function packReading(reading: Reading): unknown[] {
  const { decimal, delimiter = "", dateOrder, missing = [], renames = [], time = "", timeFormat = "" } = reading;
  const flags = FLAGS.reduce((sum, flag, bit) => sum + (reading[flag] ? 2 ** bit : 0), 0);
  return [
    MARKS.indexOf(decimal),
    ...withoutDefaults([
      delimiter,
      ORDERS.indexOf(dateOrder),
      flags,
      missing,
      renames,
      time,
      timeFormat,
      reading.rate ?? 0,
    ]),
  ];
}

export function unpackReading(packed: unknown): Reading {
  const [mark = 0, delimiter = "", order = 0, flags = 0, ...options] = listOf(packed);
  const [missing = [], renames = [], time = "", timeFormat = "", rate = 0] = options;
  return {
    decimal: oneOf(mark, MARKS),
    delimiter: textOf(delimiter) || undefined,
    dateOrder: oneOf(order, ORDERS),
    ...Object.fromEntries(FLAGS.map((flag, bit) => [flag, (wholeOf(flags, 0) & (1 << bit)) > 0])),
    missing: listOf(missing).map(textOf),
    renames: listOf(renames).map(unpackRename),
    time: textOf(time) || undefined,
    timeFormat: textOf(timeFormat) || undefined,
    rate: numberOf(rate, 0) || undefined,
  };
}

function unpackRename(packed: unknown): [string, string] {
  const names = listOf(packed).map(textOf);
  demand(names.length >= 2, "a name is missing");
  return [names[0], names[1]];
}
