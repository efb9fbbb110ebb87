/** A binary min-heap of whole numbers under numeric keys. It grows as needed. */
export class MinHeap {
  size = 0;
  #items: Uint32Array;
  #keys: Float64Array;

  constructor(capacity = 16) {
    this.#items = new Uint32Array(capacity || 1);
    this.#keys = new Float64Array(capacity || 1);
  }

  /** The least key; the heap must not be empty. */
  get least(): number {
    return this.#keys[0];
  }

  push(item: number, key: number): void {
    if (this.size === this.#items.length) this.#grow();
    const items = this.#items;
    const keys = this.#keys;
    let at = this.size;
    this.size++;
    while (at > 0) {
      const parent = (at - 1) >> 1;
      if (!(keys[parent] > key)) break;
      items[at] = items[parent];
      keys[at] = keys[parent];
      at = parent;
    }
    items[at] = item;
    keys[at] = key;
  }

  pop(): number {
    const items = this.#items;
    const keys = this.#keys;
    const top = items[0];
    this.size--;
    const { size } = this;
    const key = keys[size];
    let at = 0;
    while (2 * at + 1 < size) {
      const left = 2 * at + 1;
      // Arithmetic spares a branch that is hard to guess. keys[size] still holds `key`, so it is harmless to read.
      const child = left + Number(keys[left + 1] < keys[left]);
      if (keys[child] >= key) break;
      items[at] = items[child];
      keys[at] = keys[child];
      at = child;
    }
    items[at] = items[size];
    keys[at] = key;
    return top;
  }

  #grow(): void {
    const items = new Uint32Array(2 * this.size);
    const keys = new Float64Array(2 * this.size);
    items.set(this.#items);
    keys.set(this.#keys);
    this.#items = items;
    this.#keys = keys;
  }
}
