// The stretch of values that an axis shows.

export type Extent = [low: number, high: number];

/** With this share of its length more on either side. A constant or an empty channel still gets an axis. */
export function widened([low, high]: Readonly<Extent>, share: number): Extent {
  if (high > low) return [low - share * (high - low), high + share * (high - low)];
  if (!Number.isFinite(low)) return [0, 1];
  const room = Math.abs(low) / 100 || 1;
  return [low - room, low + room];
}

/**
 * Widens one axis of a map, so that a step is as long on screen either way. `shape` is the frame's width over its
 * height, and `aspect` the length of a unit of x in units of y.
 */
export function toScale(x: Extent, y: Extent, shape: number, aspect: number): { x: Extent; y: Extent } {
  const stretch = shape * ((y[1] - y[0]) / (aspect * (x[1] - x[0])));
  if (stretch > 1) return { x: widened(x, (stretch - 1) / 2), y };
  return { x, y: widened(y, (1 / stretch - 1) / 2) };
}
