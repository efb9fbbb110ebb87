// Made-up files in the layouts of loggers, instruments and data services.
import { formatTime, readRecording, writeRecording } from "@mrpyca/io";
import { expect, it } from "vitest";
import { adviceIn, bytesOf } from "./recordings.js";

const VALUES = [11.5, 12.25, 11.75, 13.5, 12.5, 14.25];
const rows = (lineOf) => VALUES.map((value, i) => `${lineOf(value, i)}\n`).join("");
const twoDigits = (value) => String(value).padStart(2, "0");

/** The file, the channel that holds VALUES, the first and last time, and any options that a warning must advise. */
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
  "PVGIS's hourly radiation": [
    `Latitude (decimal degrees):\t47.100
Longitude (decimal degrees):\t8.250
Elevation (m):\t520
Radiation database:\tPVGIS-SARAH3


Slope: 30 deg. 
Azimuth: 0 deg. 
time,G(i),H_sun,T2m,WS10m,Int
${rows((value, i) => `20200514:0${i}10,${i * i}.0,${i / 2},${value},1.${i},0.0`)}
G(i): Global irradiance on the inclined plane (W/m2)
T2m: 2-m air temperature (degree Celsius)
Int: 1 means solar radiation values are reconstructed

PVGIS (c) European Union, 2001-2024
`,
    "T2m",
    ["2020-05-14T00:10:00Z", "2020-05-14T05:10:00Z"],
  ],
  "an EnergyPlus weather file": [
    `LOCATION,Hilltop,-,CHE,IWEC Data,066000,47.10,8.25,1.0,520.0
DESIGN CONDITIONS,0
TYPICAL/EXTREME PERIODS,1,Summer - Week Nearest Max Temperature For Period,Extreme,7/13,7/19
GROUND TEMPERATURES,1,.5,,,,1.2,0.8,2.6,5.1,11.3,15.6,18.1,18.4,16.2,12.3,7.6,3.6
HOLIDAYS/DAYLIGHT SAVINGS,No,0,0,0
COMMENTS 1,"Made up, in the layout of a typical year"
COMMENTS 2, -- Ground temperatures are for undisturbed soil
DATA PERIODS,1,1,Data,Sunday, 1/ 1,12/31
${rows(
  (value, i) =>
    `1995,1,1,${i + 1},60,C9C9C9C9*0?9?9?9?9?9?9?9A7A7B8B8A7*0*0E8*0*0,${value},-1.${i},8${i},96400,0,1415,27${i},0,0,0,0,0,0,0,2${i}0,3.${i},8,7,12.0,900,9,999999999,0,0.0610,0,88,0.000,0.0,0.0`,
)}`,
    "column 7",
    ["1995-01-01T01:00:00Z", "1995-01-01T06:00:00Z"],
  ],
  "AERONET's optical depths": [
    `AERONET Version 3;
Hilltop
Version 3: AOD Level 1.5
The following data are cloud cleared.
Contact: PI=none
All Points,UNITS can be found at,,, the site
Date(dd:mm:yyyy),Time(hh:mm:ss),Day_of_Year,Day_of_Year(Fraction),AOD_500nm,AOD_Empty,AOD_Empty,Data_Quality_Level
${rows((value, i) => `07:12:2022,04:1${i}:50,341,${(341.174 + i / 1440).toFixed(6)},${value},-999.,-999.,lev15`)}`,
    "AOD_500nm",
    ["2022-12-07T04:10:50Z", "2022-12-07T04:15:50Z"],
  ],
  "a magnetic observatory's IAGA-2002": [
    `${[
      " Format                 IAGA-2002",
      " Station Name           Hilltop",
      " IAGA CODE              HIL",
      " Geodetic Latitude      47.100",
      " Geodetic Longitude     8.250",
      " Elevation              520",
      " Reported               XYZF",
      " Digital Sampling       0.01 second",
      " Data Interval Type     1-minute",
      " # Made up.",
      "DATE       TIME         DOY     HILX      HILY      HILZ      HILF",
    ]
      .map((line) => `${line.padEnd(69)}|\n`)
      .join(
        "",
      )}${rows((value, i) => `2025-05-14 08:0${i}:00.000 134     2047${i}.82     ${value.toFixed(2)}  46627.1${i}  88888.00`)}`,
    "HILY",
    ["2025-05-14T08:00:00Z", "2025-05-14T08:05:00Z"],
  ],
  "KNMI's hourly observations": [
    `# STN      LON(east)   LAT(north)     ALT(m)  NAME
# 370:         5.377       51.451      22.60  HILLTOP
# 
# YYYYMMDD = datum (YYYY=jaar,MM=maand,DD=dag); 
# HH       = tijd (HH=uur, UT); 
# T        = Temperatuur; 
# 
# STN,YYYYMMDD,   HH,   DD,    T,  T10
# 
${rows((value, i) => `  370,2025051${i < 3 ? 4 : 5},${String(((21 + i) % 24) + 1).padStart(5)},  2${i}0,${String(value).padStart(5)},     `)}`,
    "T",
    ["2025-05-14T22:00:00Z", "2025-05-15T03:00:00Z"],
  ],
  "Windows's performance monitor": [
    `"(PDH-CSV 4.0) (UTC)(0)","\\\\PC\\Processor(_Total)\\% Processor Time","\\\\PC\\Memory\\Available MBytes"
${rows((value, i) => `"05/14/2025 08:00:0${i}.696","${i === 0 ? " " : i * 1.5}","${value}"`)}`,
    "\\\\PC\\Memory\\Available MBytes",
    ["2025-05-14T08:00:00.696Z", "2025-05-14T08:00:05.696Z"],
  ],
  "BenchLink's scans": [
    `Name:,Data INSTR 5/14/2025 08:00:00
Owner:,Lab
Comments:,
Acquisition Date:,5/14/2025 8:00:00 AM
&Instrument:,34970A,Address:,ASRL1::INSTR,Modules:,1,Slot1:,34901A
Total Channels:,2
Channel,Name,Function,Range,Resolution,AdvSettings,Scale,Gain,Offset,Label,Test,Low,High,HWAlarm
101,,Temp (Type K),None,C,Temp (Type K)#1#0.016#Auto,False,1,0,C,Off,0,1,Alarm 1
102,,Temp (Type K),None,C,Temp (Type K)#1#0.016#Auto,False,1,0,C,Off,0,1,Alarm 1
Scan  Control:,Start Action:,Immediately,Stop Action:,User Terminated
Scan,Time,101 (C),Alarm 101,102 (C),Alarm 102
${rows((value, i) => `${i + 1},5/14/2025 08:00:${i}0:031,${value},0,2${i}.5,0`)}`,
    "101 (C)",
    ["2025-05-14T08:00:00.031Z", "2025-05-14T08:00:50.031Z"],
  ],
  "Graphite's rendered targets": [
    JSON.stringify(
      ["pump.flow", "pump.heat"].map((target, t) => ({
        target,
        tags: { name: target },
        datapoints: VALUES.slice(3 * t, 3 * t + 3).map((value, i) => [value, 1747209600 + 60 * i]),
      })),
    ),
    "column 1",
    ["2025-05-14T08:00:00Z", "2025-05-14T08:02:00Z"],
  ],
  "Xsens's export": [
    `// Start Time: Unknown
// Update Rate: 100.0Hz
// Filter Profile: human (46.1)
// Firmware Version: 4.0.2
PacketCounter\tAcc_X\tAcc_Y\tAcc_Z
${rows((value, i) => `0${4810 + i}\t${value}\t0.${i}\t9.8${i % 2}`)}`,
    "Acc_X",
    ["0", "0.05"],
    { rate: 100 },
  ],
  "Vicon's devices": [
    `Devices
1000
,,Plate 1 - Force,,
Frame,Sub Frame,Fx,Fy,Fz
,,N,N,N
${rows((value, i) => `${1 + Math.floor(i / 2)},${i % 2},${value},0.${i},-7${i}`)}`,
    "Fx",
    ["0", "0.005"],
    { rate: 1000 },
  ],
};

it.each(Object.entries(LAYOUTS))("reads the layout of %s, and its own output", async (_, layout) => {
  const [file, channel, ends, advised] = layout;
  const expectRight = ({ series }, values) => {
    expect(series.names).toContain(channel);
    expect([...series.channels[series.names.indexOf(channel)]]).toEqual(values);
    expect(series.time && [0, series.rows - 1].map((row) => formatTime(series, row))).toEqual(ends);
  };
  if (advised) expect(adviceIn((await readRecording(file)).warnings)).toEqual(advised);
  const recording = await readRecording(file, advised);
  expectRight(recording, VALUES);
  const kept = [0, 1, 3, 4, 5];
  const written = await bytesOf(writeRecording(recording, kept, { rowColumn: advised !== undefined }));
  expectRight(
    await readRecording(written, advised),
    kept.map((row) => VALUES[row]),
  );
});
