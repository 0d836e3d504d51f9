/** Seeded random choices and transcripts. */
export class Dice {
  private state: number;

  constructor(seed: number) {
    this.state = seed * 7919 + 1;
  }

  below(limit: number): number {
    this.state = (this.state * 48_271) % 2_147_483_647;
    return Math.floor((this.state / 2_147_483_647) * limit);
  }

  chance(probability: number): boolean {
    return this.below(1e6) < probability * 1e6;
  }

  pick(words: readonly string[]): string {
    return words[this.below(words.length)] ?? '';
  }

  /** Up to `most` words, each of which is by `choices` a set of alternatives instead. */
  text(words: readonly string[], most: number, choices: number): string {
    const branch = (): string => this.text(words, 3, choices / 4) || '@';
    const choice = (): string => `{ ${Array.from({ length: 2 + this.below(2) }, branch).join(' / ')} }`;
    return Array.from({ length: this.below(most + 1) }, () =>
      this.chance(choices) ? choice() : this.pick(words),
    ).join(' ');
  }
}
