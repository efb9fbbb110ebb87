import { OptionError, type Series } from "@mrpyca/series";
import { isPlain, show } from "@mrpyca/series/internal";

export function refuseKinds({ kinds, names }: Series): void {
  const channel = kinds.findIndex((kind) => !isPlain(kind));
  if (channel < 0) return;
  throw new OptionError(
    `The perpendicular cost takes plain coordinates, but ${show(names[channel])} is held, an angle or on a log scale.`,
  );
}
