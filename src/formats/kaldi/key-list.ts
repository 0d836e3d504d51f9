/**
 * The keys of one of Kaldi's files, by place. Kaldi keeps all its files sorted alike, and as long as they are, keys
 * are told apart and found by their order, with no hashing.
 */
export class KeyList {
  readonly keys: string[] = [];
  private places: Map<string, number> | undefined;
  private next = 0;

  /** Tells whether the key was new. */
  add(key: string): boolean {
    const inOrder = !this.places && key > (this.keys.at(-1) ?? '');
    if (!inOrder && this.index.has(key)) return false;
    this.places?.set(key, this.keys.length);
    this.keys.push(key);
    return true;
  }

  /** -1 for a key that is not listed. */
  placeOf(key: string): number {
    const place = this.keys[this.next] === key ? this.next : (this.index.get(key) ?? -1);
    this.next = place + 1;
    return place;
  }

  private get index(): Map<string, number> {
    return (this.places ??= new Map(this.keys.map((key, place) => [key, place])));
  }
}
