// The formats whose columns have types. Each one's code, and the library behind it, loads on first use.
import type { OutputFormat } from "../recording.js";
import type { Storable, TypedTable } from "./typed-table.js";

const TYPED_FORMATS = ["parquet", "arrow", "feather"] as const;
export type TypedFormat = (typeof TYPED_FORMATS)[number];

export function isTypedFormat(format: OutputFormat): format is TypedFormat {
  return (TYPED_FORMATS as readonly string[]).includes(format);
}

export async function* writeTyped(
  format: TypedFormat,
  tableIn: (storable: Storable) => TypedTable | Promise<TypedTable>,
): AsyncIterable<Uint8Array> {
  if (format === "parquet") {
    const [{ writeParquet }, { storableType }] = await Promise.all([
      import("../parquet/write-parquet.js"),
      import("../parquet/types.js"),
    ]);
    yield* writeParquet(await tableIn(storableType));
  } else {
    const { writeArrow } = await import("../arrow/write-arrow.js");
    yield* writeArrow(await tableIn((type) => type), format);
  }
}
