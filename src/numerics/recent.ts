/** A cache that forgets what was used longest ago. */
export class Recent<T> {
  readonly #items = new Map<string, T>();

  constructor(private readonly size: number) {}

  has(key: string): boolean {
    return this.#items.has(key);
  }

  get(key: string, make: () => T): T {
    const item = this.#items.get(key) ?? make();
    // A Map keeps the order of insertion, so its first key is the one used longest ago.
    this.#items.delete(key);
    this.#items.set(key, item);
    if (this.#items.size > this.size) this.#items.delete(this.#items.keys().next().value as string);
    return item;
  }
}
