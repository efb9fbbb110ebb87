// Made-up files in the layouts of loggers, instruments and data services.
import { formatTime, readRecording, writeRecording } from "@mrpyca/io";
import { expect, it } from "vitest";
import { bytesOf } from "./recordings.js";

const VALUES = [11.5, 12.25, 11.75, 13.5, 12.5, 14.25];
const rows = (lineOf) => VALUES.map((value, i) => `${lineOf(value, i)}\n`).join("");
const twoDigits = (value) => String(value).padStart(2, "0");

/** The file, the channel that holds VALUES, and the first and last time. */
const LAYOUTS = {
  "Sea-Bird's converted cast": [
    `* Sea-Bird SBE 19plus Data File:
* FileName = cast04.hex
** Station: 4
# nquan = 4
# nvalues = 6
# name 0 = timeS: Time, Elapsed [seconds]
# name 1 = prDM: Pressure, Digiquartz [db]
# name 2 = t090C: Temperature [ITS-90, deg C]
# name 3 = flag:  0.000e+00
# span 0 =      0.000,      1.250
# interval = seconds: 0.25
# bad_flag = -9.990e-29
*END*
${rows((value, i) => `      ${(i / 4).toFixed(3)}      ${(2 + i * i).toFixed(3)}    ${value.toFixed(4)}  0.000e+00`)}`,
    "t090C",
    ["0", "1.25"],
  ],
  "InfluxDB's annotated CSV": [
    `#group,false,false,true,true,false,false,true,true
#datatype,string,long,dateTime:RFC3339,dateTime:RFC3339,dateTime:RFC3339,double,string,string
#default,_result,,,,,,,
,result,table,_start,_stop,_time,_value,_field,_measurement
${rows((value, i) => `,,0,2025-05-14T00:00:00Z,2025-05-15T00:00:00Z,2025-05-14T08:0${i}:00Z,${value},flow,pump`)}\n`,
    "_value",
    ["2025-05-14T08:00:00Z", "2025-05-14T08:05:00Z"],
  ],
  "OpenBCI's raw recording": [
    `%OpenBCI Raw EEG Data
%Number of channels = 2
%Sample Rate = 250 Hz
%Board = Cyton
Sample Index, EXG Channel 0, EXG Channel 1, Other, Other, Timestamp, Marker Channel, Timestamp (Formatted)
${rows((value, i) => `${i}.0, ${value}, ${-3 * value}, 192.0, 0.0, 1.7472096000${twoDigits(4 * i)}E9, 0.0, 2025-05-14 08:00:00.0${twoDigits(4 * i)}`)}`,
    "EXG Channel 0",
    ["2025-05-14T08:00:00Z", "2025-05-14T08:00:00.020Z"],
  ],
  "the solar radiation database NSRDB": [
    `Source,Location ID,City,State,Country,Latitude,Longitude,Time Zone,Elevation,Local Time Zone
NSRDB,204817,-,-,-,38.21,-104.3,0,1410,-7
Year,Month,Day,Hour,Minute,GHI,Temperature,,,
${rows((value, i) => `2021,6,14,${9 + (i >> 1)},${30 * (i % 2)},${500 + 7 * i * i},${value},,,`)}`,
    "Temperature",
    ["2021-06-14T09:00:00Z", "2021-06-14T11:30:00Z"],
  ],
  "Solinst's Levelogger": [
    Buffer.from(
      `Serial_number:\n2054311\nProject ID:\nCreek\nLocation:\nWell 3\nLEVEL\nUNIT: m\nOffset: 0.000000 m\nTEMPERATURE\nUNIT: °C
Date,Time,ms,LEVEL,TEMPERATURE
${rows((value, i) => `5/14/2025,01:00:0${i >> 1} pm,${500 * (i % 2)},${value},8.${i}`)}`,
      "latin1",
    ),
    "LEVEL",
    ["2025-05-14T13:00:00Z", "2025-05-14T13:00:02.500Z"],
  ],
  "ENTSO-E's prices": [
    `"MTU (CET/CEST)","Day-ahead Price [EUR/MWh]","Currency","BZN|FR"
${rows((value, i) => `"14.05.2025 0${i}:00 - 14.05.2025 0${i + 1}:00","${value}","EUR"`)}`,
    "Day-ahead Price [EUR/MWh]",
    ["2025-05-14T00:00:00Z", "2025-05-14T05:00:00Z"],
  ],
  "Open-Meteo's CSV": [
    `latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation
47.38,8.54,409.0,0,GMT,GMT

time,temperature_2m (°C),relative_humidity_2m (%)
${rows((value, i) => `2025-05-14T0${i}:00,${value},${80 - i * i}`)}`,
    "temperature_2m (°C)",
    ["2025-05-14T00:00:00Z", "2025-05-14T05:00:00Z"],
  ],
  "ActiGraph's raw export": [
    `------------ Data File Created By ActiGraph GT3X+ ActiLife v6.13.4 Firmware v1.9.2 date format M/d/yyyy at 30 Hz  Filter Normal -----------
Serial Number: MOS2A00000001
Start Time 08:00:00
Start Date 5/14/2025
Epoch Period (hh:mm:ss) 00:00:00
Download Time 16:10:05
Download Date 5/21/2025
Current Memory Address: 0
Current Battery Voltage: 4.05     Mode = 12
--------------------------------------------------
Accelerometer X,Accelerometer Y,Accelerometer Z
${rows((value, i) => `${value},0.9${i % 3},-0.0${(i * i) % 7}`)}`,
    "Accelerometer X",
    undefined,
  ],
  "SMHI's observations": [
    `Stationsnamn;Stationsnummer;Stationsnät;Mäthöjd (meter över marken)
Exempelö;99990;SMHIs stationsnät;2.0

Parameternamn;Beskrivning;Enhet
Lufttemperatur;momentanvärde, 1 gång/tim;celsius

Tidsperiod (fr.o.m);Tidsperiod (t.o.m);Höjd (meter över havet);Latitud (decimalgrader);Longitud (decimalgrader)
1995-08-01 00:00:00;2025-05-31 23:59:59;12.0;58.1;17.2

Datum;Tid (UTC);Lufttemperatur;Kvalitet;;Tidsutsnitt:
${rows((value, i) => `2025-05-14;0${i}:00:00;${value};G${[";;Kontrollerade data", ";;Samplingstid = Ej angivet"][i] ?? ""}`)}`,
    "Lufttemperatur",
    ["2025-05-14T00:00:00Z", "2025-05-14T05:00:00Z"],
  ],
  "the US Climate Reference Network": [
    rows(
      (value, i) =>
        `53131 20250514 08${twoDigits(5 * i)} 20250514 01${twoDigits(5 * i)}  2.623 -111.17   32.24  ${value}  0.0 C 0`,
    ),
    "column 9",
    ["2025-05-14T08:00:00Z", "2025-05-14T08:25:00Z"],
  ],
};

it.each(Object.entries(LAYOUTS))("reads the layout of %s, and its own output", async (_, [file, channel, ends]) => {
  const expectRight = ({ series }, values) => {
    expect(series.names).toContain(channel);
    expect([...series.channels[series.names.indexOf(channel)]]).toEqual(values);
    expect(series.time && [0, series.rows - 1].map((row) => formatTime(series, row))).toEqual(ends);
  };
  const recording = await readRecording(file);
  expectRight(recording, VALUES);
  const kept = [0, 1, 3, 4, 5];
  expectRight(
    await readRecording(await bytesOf(writeRecording(recording, kept))),
    kept.map((row) => VALUES[row]),
  );
});
