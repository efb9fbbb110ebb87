// The one owner of where the page is: the recording, the group, the columns and the range. The charts, the choices above
// them and the address all follow from that, in `render`.
import { groupHeading } from "@mrpyca/workflow";
import { Questions } from "../ask/questions.js";
import { LEAST_AXIS_WIDTH } from "../charts/frame.js";
import type { Scene, Surroundings } from "../charts/scene.js";
import { steer } from "../charts/steering.js";
import { bringIntoSight } from "../charts/time-panel.js";
import { Viewport } from "../charts/viewport.js";
import type { Address } from "../page/address.js";
import { attempt } from "../page/attempt.js";
import { offerChoice } from "../page/choices.js";
import { part } from "../page/dom.js";
import { redrawOnChanges } from "../page/redraw.js";
import { showError } from "../page/status.js";
import type { Content, Drawable, Showing, View } from "./content.js";
import { FiguresInView } from "./figures-in-view.js";
import { atSameTimes, columnsWanted, type Target, targetOfAddress, targetOfSpot } from "./targets.js";

/** Is told where the user has gone. A step is a move that Back undoes. */
export type OnMove = (address: Address, isStep: boolean) => void;

interface Drawn extends Showing {
  readonly viewport: Viewport;
  readonly view: View;
}

export class Stage {
  readonly #content: Content;
  readonly #names: readonly string[];
  readonly #onMove: OnMove;
  readonly #questions: Questions;
  readonly #figures: FiguresInView;
  readonly #stopRedrawing = redrawOnChanges(() => this.render());
  #drawn: Drawn | undefined;
  #scene: Scene | undefined;
  /** As the user last chose them. They hold for every archive that has any of them. */
  #columns: readonly string[] | undefined;
  /** Counts the targets, of which only the last is shown. */
  #turn = 0;
  #reopenedFor: string | undefined;

  constructor(content: Content, onMove: OnMove) {
    this.#content = content;
    this.#names = content.entries.map(({ name }) => name);
    this.#onMove = onMove;
    this.#figures = new FiguresInView(content.figurer, () => this.render());
    this.#questions = new Questions(content, {
      inView: () => this.#drawn && { showing: this.#drawn, span: this.#drawn.viewport.view },
      goTo: (spot) => this.#step(targetOfSpot(spot, this.#columns)).then(() => bringIntoSight(spot.columns)),
      onChange: () => this.render(),
    });
    part("archive").hidden = this.#names.length === 1;
  }

  get address(): Address {
    if (!this.#drawn) return {};
    const { position, group, columns, clock, viewport } = this.#drawn;
    const [from, until] = viewport.zoomed ? viewport.view.map((place) => clock.textOf(place)) : [];
    const file = this.#names.length > 1 ? this.#names[position] : undefined;
    return { file, group, columns: this.#columns && columns, from, until };
  }

  /** With `isQuiet`, what the address names need not be there. */
  goTo(address: Address, isQuiet = false): void {
    const target = targetOfAddress(address, this.#content.entries);
    this.#open(isQuiet ? { ...target, faultsIn: () => [] } : target);
  }

  render(): void {
    const drawn = this.#drawn;
    if (!drawn) return;
    const { position, viewport, view } = drawn;
    if (this.#isOutdated(drawn)) {
      this.#open(this.#beside(position), true);
      return;
    }
    view.update(viewport.view);
    const figures = this.#figures.of(drawn, viewport.view, view.isBusy ?? false);
    const axisWidth = this.#scene?.axisWidth ?? LEAST_AXIS_WIDTH;
    this.#paint({ view: viewport.view, axisWidth, figures, ...this.#questions.marksIn(drawn) }, view);
    part("panels").ariaBusy = String(view.isBusy ?? false);
    part("panels").classList.toggle("measuring", this.#figures.isAwaited);
    part<HTMLButtonElement>("reset").disabled = !viewport.zoomed && !view.map?.zoomed;
  }

  close(): void {
    this.#turn++;
    this.#stopRedrawing();
    this.#clear();
    this.#questions.close();
    this.#figures.close();
    this.#content.close();
    part("archive").hidden = true;
  }

  /** Whether a picture has found other rows than it had when it was opened, or an answer more. */
  #isOutdated({ position, recording, view }: Drawn): boolean {
    const { rows = recording.rows } = view;
    const found = rows === recording.rows ? Math.max(rows, this.#questions.rowsOf(position) ?? 0) : rows;
    // An answer may be older than the recording, which is then not opened over and over.
    if (found === recording.rows || this.#reopenedFor === `${position} ${found}`) return false;
    this.#reopenedFor = `${position} ${found}`;
    return true;
  }

  /** All panels have the widest of their upright axes, so that their times line up. */
  #paint(scene: Scene, { charts }: View): void {
    this.#scene = scene;
    for (const chart of charts) chart.draw();
    const axisWidth = Math.max(LEAST_AXIS_WIDTH, ...charts.map((chart) => chart.axisWidth ?? 0));
    if (axisWidth === scene.axisWidth) return;
    this.#scene = { ...scene, axisWidth };
    for (const chart of charts) chart.draw();
  }

  /** A move of the user's. */
  async #step(target: Target): Promise<void> {
    const before = JSON.stringify(this.address);
    if (!(await this.#open(target))) return;
    const address = this.#drawn ? this.address : { file: this.#names[target.position] };
    this.#onMove(address, JSON.stringify(address) !== before);
  }

  /** Returns false if a later target has taken its place. With `isAnew`, the recording is opened again even if it is drawn. */
  async #open(target: Target, isAnew = false): Promise<boolean> {
    const turn = ++this.#turn;
    const { position } = target;
    const known = this.#drawn?.position === position && !isAnew ? this.#drawn.recording : undefined;
    if (!isAnew) showError();
    this.#offerArchives(position);
    if (!known) this.#clear();
    const [opened] = await Promise.allSettled([known ?? this.#content.open(position)]);
    if (turn !== this.#turn) return false;
    const isShown = await attempt(() => {
      if (opened.status === "rejected") throw opened.reason;
      this.#show(opened.value, target);
    });
    if (isShown) return true;
    // What was said of the last archive is not true of this one.
    document.body.classList.remove("open");
    if (this.#names.length > 1) part("reading").hidden = true;
    return true;
  }

  #show(recording: Drawable, target: Target): void {
    const { position } = target;
    const group = recording.groups.find((name) => name === target.group) ?? recording.groups.at(0);
    this.#columns = columnsWanted(recording, target);
    const columns = recording.columnsOf(this.#columns);
    const earlier = this.#drawn;
    const isSame =
      earlier?.recording === recording && earlier.group === group && String(earlier.columns) === String(columns);
    const drawn = isSame
      ? earlier
      : this.#draw({ position, recording, group, columns, clock: recording.clockOf(group) });
    drawn.viewport.set(target.spanOn(drawn.clock));
    drawn.view.map?.reset();
    this.render();
    const faults = target.faultsIn?.(drawn) ?? [];
    if (faults.length > 0) showError(faults.join(" "));
  }

  #draw(showing: Showing): Drawn {
    const { position, recording, group, columns, clock } = showing;
    this.#clear();
    document.body.classList.add("open");
    const viewport = new Viewport(clock, (isStep) => {
      // Its keys are still heard while the next archive opens.
      if (this.#drawn?.viewport !== viewport) return;
      this.#drawn.view.map?.reset();
      this.render();
      this.#onMove(this.address, isStep);
    });
    steer(viewport, (span) => this.#questions.search(span));
    const around: Surroundings = {
      scene: () => this.#scene as Scene,
      render: () => this.render(),
      onThreshold: (condition) => this.#questions.when(condition),
    };
    const choose = (chosen: readonly string[]): Promise<void> =>
      this.#step({ ...this.#beside(position), group, columns: chosen });
    this.#scene = { view: clock.extent, axisWidth: LEAST_AXIS_WIDTH, figures: "", ...this.#questions.marksIn(showing) };
    this.#drawn = { ...showing, viewport, view: recording.draw(group, columns, around, choose) };
    part("group").hidden = recording.groups.length === 0;
    offerChoice("group", {
      names: recording.groups,
      chosen: recording.groups.indexOf(group as string),
      kind: groupHeading(recording.by),
      onChoose: (g) => this.#step({ ...this.#beside(position), group: recording.groups[g] }),
    });
    this.#questions.fitTo(showing);
    return this.#drawn;
  }

  #offerArchives(chosen: number): void {
    const onChoose = (position: number): Promise<void> => this.#step(this.#beside(position));
    offerChoice("archive", { names: this.#names, chosen, onChoose });
  }

  /** What is shown now, in the recording at this position. */
  #beside(position: number): Target {
    const drawn = this.#drawn;
    if (!drawn) return { position, columns: this.#columns, spanOn: () => undefined };
    const { group, clock, viewport } = drawn;
    const spanOn = atSameTimes(clock, viewport.zoomed ? viewport.view : undefined, position === drawn.position);
    return { position, group, columns: this.#columns, spanOn };
  }

  #clear(): void {
    const view = this.#drawn?.view;
    this.#drawn = undefined;
    view?.close?.();
    for (const chart of view?.charts ?? []) chart.destroy();
    for (const id of ["map", "time-panels"]) part(id).replaceChildren();
    part("panels").ariaBusy = "true";
  }
}
