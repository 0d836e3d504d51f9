const MAX_DIGITS = 7;

/** A map by id that is an array for ELAN's own ids (`ts1`, `ts2`, …), which spares hashing each of them. */
export class IdMap<T> {
  private readonly prefix: string;
  private readonly numbered: (T | undefined)[] = [];
  private readonly named = new Map<string, T>();

  constructor(prefix: string) {
    this.prefix = prefix;
  }

  get(id: string | undefined): T | undefined {
    if (id === undefined) return undefined;
    const number = this.numberOf(id);
    return number > 0 ? this.numbered[number] : this.named.get(id);
  }

  /** Tells whether the id was new. */
  set(id: string, value: T): boolean {
    const isNew = this.get(id) === undefined;
    const number = this.numberOf(id);
    if (number > 0) this.numbered[number] = value;
    else this.named.set(id, value);
    return isNew;
  }

  /** 0 for any other id, and for one with a leading zero. */
  private numberOf(id: string): number {
    if (id.length > this.prefix.length + MAX_DIGITS || !id.startsWith(this.prefix)) return 0;
    let number = 0;
    for (let at = this.prefix.length; at < id.length; at++) {
      const digit = id.charCodeAt(at) - 48;
      number = number * 10 + digit;
      if (digit < 0 || digit > 9 || number === 0) return 0;
    }
    return number;
  }
}
