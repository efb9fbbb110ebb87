/** The page around the charts takes this much of the window, with the cards of what was found. */
const AROUND = 480;
/** In a low window, what was found stands beside them. */
const LEAST_ROOM = 230;
const CAPTION = 18;
const PANEL = { least: 90, most: 460 };

export const LEAST_HEIGHT: number = PANEL.least;
/** More panels than this would be slow to draw, and nobody would scroll to them. */
export const MOST_PANELS = 24;

/** For each of so many panels, if all are to fit in the window. */
export function sharedHeight(panels: number): number {
  return Math.round(
    Math.min(PANEL.most, Math.max(PANEL.least, Math.max(innerHeight - AROUND, LEAST_ROOM) / panels - CAPTION)),
  );
}

/** The time is labelled under every so many panels, and under the last. */
const PANELS_PER_LABEL = 3;

export function hidesTime(position: number, panels: number): boolean {
  return (position + 1) % PANELS_PER_LABEL !== 0 && position < panels - 1;
}
