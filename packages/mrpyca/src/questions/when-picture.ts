// What the picture of `when` shows: the first few sensors that have periods, with the channels of the condition.
import { Question, thresholdsOf } from "@mrpyca/query/internal";
import { counted } from "@mrpyca/series/internal";
import { type Archive, openArchive } from "@mrpyca/store";
import { archiveOf, extentOf } from "@mrpyca/store/archive/internal";
import type { Control } from "../control.js";
import { drawPeriods, type ShadedChannel } from "../figures/periods.js";
import type { Location } from "../inputs/location.js";
import { collect } from "../outputs/write.js";
import { openSource, rangeOf } from "./ask-one.js";
import type { WhenSettings } from "./settings.js";
import type { WhenResult } from "./types.js";

const MOST_SENSORS = 4;
const MOST_CHANNELS = 4;
const PIXELS = 1000;

type Periods = WhenResult["periods"];

interface Sensor {
  readonly location: Location;
  readonly group: string | undefined;
  readonly periods: Periods;
}

export async function pictureOfPeriods(
  locations: readonly Location[],
  periods: Periods,
  settings: WhenSettings & { where: string },
  control: Control,
): Promise<string> {
  const sensors = new Map<string, Sensor>();
  for (const period of periods) {
    const { series, group } = period;
    const key = JSON.stringify([series, group]);
    const sensor = sensors.get(key) ?? {
      location: locations.find(({ name }) => name === series) as Location,
      group,
      periods: [],
    };
    sensor.periods.push(period);
    sensors.set(key, sensor);
  }
  const shown =
    sensors.size > 0
      ? [...sensors.values()]
      : locations.slice(0, 1).map((location) => ({ location, group: settings.group, periods }));
  const channels: ShadedChannel[] = [];
  for (const sensor of shown.slice(0, MOST_SENSORS)) channels.push(...(await channelsOf(sensor, settings, control)));
  const rest = shown.length > MOST_SENSORS ? `, in ${shown.length} sensors, of which these are the first` : "";
  const least = settings.for === undefined ? "" : ` for ${settings.for}`;
  return drawPeriods(`${settings.where}${least}: ${counted(periods.length, "period")}${rest}`, channels);
}

async function channelsOf(
  sensor: Sensor,
  settings: WhenSettings & { where: string },
  control: Control,
): Promise<ShadedChannel[]> {
  const { location, periods } = sensor;
  const { source, close } = await openSource(location, settings, control.forPart());
  try {
    const { timeline, windows } = await Question.about(source, rangeOf(settings));
    const archive: Archive = source.file
      ? archiveOf(source.file)
      : await openArchive(await collect((await location.source()).open()));
    const group = sensor.group ?? source.groups[0];
    const thresholds = thresholdsOf([settings.where, settings.ends ?? []].flat());
    const all = timeline.timesOf(extentOf(source.pages));
    const range = {
      from: Math.max(all.from, windows.all[0]?.from ?? all.from),
      until: Math.min(all.until, windows.all[0]?.until ?? all.until),
    };
    const origin = Number(timeline.origin);
    const placeOf = (ticks: number): number => {
      const instant = timeline.epochUnit && timeline.instantAt(ticks);
      return instant === undefined ? ticks : instant + 60_000 * timeline.zone.offsetAt(instant);
    };
    const shaded = periods.map(
      ({ start, end, startTime, endTime }) =>
        [
          placeOf(timeline.parse("plot", startTime ?? start, "from")),
          placeOf(timeline.parse("plot", endTime ?? end, "until")),
        ] as const,
    );

    const channels = archive.channels.map(({ name }) => name);
    const named = [...thresholds.keys()].filter((name) => channels.includes(name));
    const names = named.length > 0 ? named.slice(0, MOST_CHANNELS) : channels.slice(0, 1);
    const isEmpty = names.length === 0 || range.from > range.until;
    const { lines } = isEmpty
      ? { lines: [] }
      : await archive.view({
          from: origin + range.from,
          until: origin + range.until,
          width: PIXELS,
          channels: names,
          group,
        });
    return (names.length > 0 ? names : [""]).map((name) => {
      const line = lines.find(({ channel }) => channel === name);
      const [start, end] = [line?.start, line?.end].map((times) => times?.map((time) => placeOf(time - origin)) ?? []);
      return {
        title: [location.name, group, name].filter(Boolean).join(": "),
        x: {
          domain: [placeOf(range.from), placeOf(Math.max(range.from, range.until))],
          dates: timeline.epochUnit !== undefined,
          label: source.schema.time?.name ?? "row",
        },
        envelope: { start, end, min: line?.min ?? [], max: line?.max ?? [] },
        thresholds: thresholds.get(name) ?? [],
        shaded,
      };
    });
  } finally {
    await close();
  }
}
