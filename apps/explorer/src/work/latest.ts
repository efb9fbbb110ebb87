/** Work that takes longer than this is given up once something else is wanted. */
const PATIENCE_MS = 700;

/** Does the work for one request at a time, and then for the latest of those that came meanwhile. */
export class Latest<Request> {
  readonly #work: (request: Request) => Promise<void>;
  readonly #cancel: () => void;
  readonly #onDone: () => void;
  #wanted: Request | undefined;
  /** When the work that is under way began. */
  #startedAt: number | undefined;
  #impatience: ReturnType<typeof setTimeout> | undefined;

  /** `work` never fails, and `cancel` ends it. `onDone` is called after each. */
  constructor(work: (request: Request) => Promise<void>, cancel: () => void, onDone: () => void) {
    this.#work = work;
    this.#cancel = cancel;
    this.#onDone = onDone;
  }

  get isBusy(): boolean {
    return this.#startedAt !== undefined;
  }

  /** One that is the same as the last is passed over. */
  request(request: Request): void {
    if (JSON.stringify(request) === JSON.stringify(this.#wanted)) return;
    this.#wanted = request;
    if (this.#startedAt === undefined) this.#start(request);
    else this.#impatience ??= setTimeout(this.#cancel, this.#startedAt + PATIENCE_MS - performance.now());
  }

  close(): void {
    this.#wanted = undefined;
    clearTimeout(this.#impatience);
    if (this.isBusy) this.#cancel();
  }

  async #start(request: Request): Promise<void> {
    this.#startedAt = performance.now();
    await this.#work(request);
    clearTimeout(this.#impatience);
    this.#impatience = undefined;
    this.#startedAt = undefined;
    if (this.#wanted === undefined) return;
    if (this.#wanted !== request) this.#start(this.#wanted);
    this.#onDone();
  }
}
