/**
 * Distinct keys by place. Files mostly list theirs in order, and as long as they do, keys are told apart and found by
 * that order, with no hashing.
 */
export class KeyList<Key extends string | number = string> {
  readonly keys: Key[] = [];
  private places: Map<Key, number> | undefined;
  private next = 0;

  /** Tells whether the key was new. */
  add(key: Key): boolean {
    const last = this.keys.at(-1);
    const inOrder = !this.places && (last === undefined || key > last);
    if (!inOrder && (key === last || this.index.has(key))) return false;
    this.places?.set(key, this.keys.length);
    this.keys.push(key);
    return true;
  }

  /** -1 for a key that is not listed. */
  placeOf(key: Key): number {
    const { keys, next } = this;
    const place =
      keys[next] === key ? next : keys.at(-1) === key ? keys.length - 1 : (this.index.get(key) ?? -1);
    this.next = place + 1;
    return place;
  }

  private get index(): Map<Key, number> {
    return (this.places ??= new Map(this.keys.map((key, place) => [key, place])));
  }
}
