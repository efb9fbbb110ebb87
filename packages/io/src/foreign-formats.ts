// Formats that are not read. Each is named for what it is, with a way to make a table of it.
import { InputError } from "@mrpyca/series";

const EXPORT = "Export it as CSV or Parquet";
const UNPACK = "Unpack it first; gzip and zip are read as they are";
const NO_TABLE = "Give the table that it was made from";

/** A file is of a format if it has these bytes at this offset. */
type Signature = [what: string, offset: number, bytes: string, advice: string];

const SIGNATURES: readonly Signature[] = [
  ["an old or encrypted Excel workbook", 0, "\xd0\xcf\x11\xe0", "Save it as .xlsx or CSV"],
  ["an OpenDocument file", 30, "mimetypeapplication/vnd.oasis", "Save it as .xlsx or CSV"],
  ["a BDF recording", 0, "\xffBIOSEMI", EXPORT],
  ["a MATLAB file", 0, "MATLAB 5.0 MAT", EXPORT],
  ["a MATLAB file", 0, "MATLAB 7.3 MAT", EXPORT],
  ["an HDF5 or NetCDF-4 file", 0, "\x89HDF\r\n", EXPORT],
  ["an HDF4 file", 0, "\x0e\x03\x13\x01", EXPORT],
  ["a NetCDF file", 0, "CDF\x01", EXPORT],
  ["a NetCDF file", 0, "CDF\x02", EXPORT],
  ["a TDMS file", 0, "TDSm", EXPORT],
  ["an ASAM MDF file", 0, "MDF     ", EXPORT],
  ["a binary Campbell table", 0, '"TOB1",', "Convert it to TOA5"],
  ["a binary Campbell table", 0, '"TOB2",', "Convert it to TOA5"],
  ["a binary Campbell table", 0, '"TOB3",', "Convert it to TOA5"],
  ["a FIT activity", 8, ".FIT", "Export it as GPX or CSV"],
  ["a WAV file", 8, "WAVEfmt", EXPORT],
  ["an SQLite database", 0, "SQLite format 3\0", EXPORT],
  ["a Feather file of version 1", 0, "FEA1", "Write it as version 2, which is Arrow"],
  ["an Avro file", 0, "Obj\x01", EXPORT],
  ["a ROS bag", 0, "#ROSBAG V", EXPORT],
  ["an MCAP file", 0, "\x89MCAP", EXPORT],
  ["compressed with bzip2", 4, "1AY&SY", UNPACK],
  ["compressed with xz", 0, "\xfd7zXZ", UNPACK],
  ["compressed with zstd", 0, "\x28\xb5\x2f\xfd", UNPACK],
  ["a 7-Zip file", 0, "7z\xbc\xaf", UNPACK],
  ["a tar file", 257, "ustar\0", UNPACK],
  ["a tar file", 257, "ustar  \0", UNPACK],
  ["a PDF document", 0, "%PDF-", NO_TABLE],
  ["a PNG picture", 0, "\x89PNG", NO_TABLE],
  ["a JPEG picture", 0, "\xff\xd8\xff", NO_TABLE],
];

/** EDF starts with text: its version, two fields of 80 characters, and then a date and a time. */
const EDF_START = /^0 {7}[^\r\n]{160}(\d\d\.\d\d\.(\d\d|yy)){2}/;
const EDF_START_BYTES = 184;

export function hasBytes(head: Uint8Array, signature: string, offset = 0): boolean {
  return String.fromCharCode(...head.subarray(offset, offset + signature.length)) === signature;
}

export function refuseForeignFormat(name: string, head: Uint8Array): void {
  if (EDF_START.test(String.fromCharCode(...head.subarray(0, EDF_START_BYTES)))) {
    throw notRead(name, "an EDF recording", EXPORT);
  }
  const found = SIGNATURES.find(([, offset, bytes]) => hasBytes(head, bytes, offset));
  if (found) throw notRead(name, found[0], found[3]);
}

function notRead(name: string, what: string, advice: string): InputError {
  return new InputError(`${name} is ${what}, which mrpyca does not read. ${advice}.`, { file: name });
}
