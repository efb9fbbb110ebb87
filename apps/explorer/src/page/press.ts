// A click is lost if its button moves or is replaced between the press and the release. So changes wait for that.

const waiting = new Set<() => void>();
let isPressed = false;

/** Runs it at once; or while something is pressed, just before that hears its click. */
export function outsidePress(change: () => void): void {
  if (isPressed) waiting.add(change);
  else change();
}

export function followPresses(): void {
  const release = (): void => {
    const changes = [...waiting];
    isPressed = false;
    waiting.clear();
    for (const change of changes) change();
  };
  const press = ({ target }: Event): void => {
    isPressed = (target as Element).closest?.("button, label, summary, a") != null;
  };
  // A finger's mouse events come after it has been lifted, and only they take the focus from a field.
  for (const type of ["pointerdown", "mousedown"]) addEventListener(type, press, true);
  addEventListener("click", release, true);
  for (const type of ["pointerup", "pointercancel", "mouseup"]) addEventListener(type, () => setTimeout(release), true);
}
