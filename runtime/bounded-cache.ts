/**
 * A map that forgets what has not been used lately. It keeps two generations and drops the older one whole, so a hit
 * costs one look-up. Weak references would not do: the engine keeps their targets until synchronous code ends.
 */
export class BoundedCache<Key, Value> {
  #young = new Map<Key, Value>();
  #old = new Map<Key, Value>();
  #youngWeight = 0;

  /** `budget` bounds the total weight of one generation. */
  constructor(
    private readonly budget: number,
    private readonly weigh: (value: Value) => number = () => 1,
  ) {}

  get size(): number {
    return this.#young.size + this.#old.size;
  }

  obtain(key: Key, create: () => Value): Value {
    const fresh = this.#young.get(key);
    if (fresh !== undefined) return fresh;
    const value = this.#old.get(key) ?? create();
    this.#old.delete(key);
    const weight = this.weigh(value);
    if (this.#youngWeight + weight > this.budget) {
      this.#old = this.#young;
      this.#young = new Map();
      this.#youngWeight = 0;
    }
    this.#young.set(key, value);
    this.#youngWeight += weight;
    return value;
  }
}
