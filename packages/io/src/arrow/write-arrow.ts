// A typed table as Arrow's record batches, and those in its IPC formats.
import { partsOfType } from "@mrpyca/store/archive/internal";
import { joinBytes } from "@mrpyca/store/internal";
import {
  AsyncByteQueue,
  type Data,
  DataType,
  Field,
  makeData,
  RecordBatch,
  RecordBatchFileWriter,
  RecordBatchStreamWriter,
  Schema,
  Struct,
} from "apache-arrow";
import {
  asBits,
  asLongs,
  asWideIntegers,
  bytesOfText,
  isNull,
  type TypedColumn,
  type TypedPart,
  type TypedTable,
  type TypedValues,
  validityOf,
} from "../typed/typed-table.js";
import { arrowTypeOf } from "./types.js";

/** A stream can be read as it comes. A file, also called Feather, has an index at its end. */
export async function* writeArrow(
  { columns, parts }: TypedTable,
  layout: "arrow" | "feather",
): AsyncIterable<Uint8Array> {
  const schema = arrowSchemaOf(columns);
  const sink = new ByteSink();
  const writer = (layout === "arrow" ? new RecordBatchStreamWriter() : new RecordBatchFileWriter()).reset(sink, schema);
  for await (const part of parts) {
    writer.write(recordBatchOf(schema, part));
    yield sink.take();
  }
  writer.finish();
  yield sink.take();
}

/** The library's own queue cannot be emptied without waiting for more. */
class ByteSink extends AsyncByteQueue {
  readonly #chunks: Uint8Array[] = [];

  override write(chunk: Uint8Array): void {
    this.#chunks.push(chunk);
  }

  take(): Uint8Array {
    return joinBytes(this.#chunks.splice(0));
  }
}

export function arrowSchemaOf(columns: readonly TypedColumn[]): Schema {
  return new Schema(columns.map(({ name, type }) => new Field(name, arrowTypeOf(partsOfType(type)), true)));
}

export function recordBatchOf(schema: Schema, part: TypedPart): RecordBatch {
  const children = schema.fields.map(({ type }, c) => dataOf(type, part[c]));
  return new RecordBatch(
    schema,
    makeData({ type: new Struct(schema.fields), length: part[0].length, nullCount: 0, children }),
  );
}

function dataOf(type: DataType, values: TypedValues): Data {
  const validity = validityOf(values);
  const nulls = { nullCount: validity?.nulls ?? 0, nullBitmap: validity?.bits };
  // The library has a signature for each type, and none for any type.
  return makeData({ type, length: values.length, ...nulls, ...buffersOf(type, values) } as never);
}

function buffersOf(type: DataType, values: TypedValues): { data: ArrayBufferView; valueOffsets?: Int32Array } {
  if (DataType.isBool(type)) return { data: asBits(values) };
  if (DataType.isDecimal(type)) return { data: asWideIntegers(values) };
  if (DataType.isUtf8(type) || DataType.isBinary(type)) return textBuffers(values, DataType.isBinary(type));
  const { ArrayType } = type;
  if (ArrayType === BigInt64Array || ArrayType === BigUint64Array) return { data: asLongs(values) };
  return { data: ArrayType === Float64Array ? values : new ArrayType(values) };
}

function textBuffers(values: TypedValues, isBinary: boolean): { data: Uint8Array; valueOffsets: Int32Array } {
  const valueOffsets = new Int32Array(values.length + 1);
  const pieces: Uint8Array[] = [];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    const repeats = row > 0 && value === values[row - 1];
    pieces.push(repeats ? pieces[row - 1] : bytesOfText(isNull(value) ? "" : (value as string), isBinary));
    valueOffsets[row + 1] = valueOffsets[row] + pieces[row].length;
  }
  return { data: joinBytes(pieces), valueOffsets };
}
