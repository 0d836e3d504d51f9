const MAX_DIGITS = 7;

/** A map by id that is an array for ids numbered like the first (`ts1`, `ts2`, …), which spares hashing each of them. */
export class IdMap<T> {
  private prefix: string | undefined;
  private readonly numbered: (T | undefined)[] = [];
  private readonly named = new Map<string, T>();

  get(id: string | undefined): T | undefined {
    if (id === undefined) return undefined;
    const number = this.numberOf(id);
    return number > 0 ? this.numbered[number] : this.named.get(id);
  }

  /** Tells whether the id was new. */
  set(id: string, value: T): boolean {
    this.prefix ??= id.slice(0, id.length - (/\d*$/.exec(id.slice(-MAX_DIGITS))?.[0].length ?? 0));
    const number = this.numberOf(id);
    const isNew = (number > 0 ? this.numbered[number] : this.named.get(id)) === undefined;
    if (number > 0) this.numbered[number] = value;
    else this.named.set(id, value);
    return isNew;
  }

  /** 0 for any other id, and for one with a leading zero. */
  private numberOf(id: string): number {
    const { prefix } = this;
    if (prefix === undefined || id.length > prefix.length + MAX_DIGITS) return 0;
    for (let at = 0; at < prefix.length; at++) if (id.charCodeAt(at) !== prefix.charCodeAt(at)) return 0;
    let number = 0;
    for (let at = prefix.length; at < id.length; at++) {
      const digit = id.charCodeAt(at) - 48;
      number = number * 10 + digit;
      if (digit < 0 || digit > 9 || number === 0) return 0;
    }
    return number;
  }
}
