/** Counts alignments, for the whole recording and by group, and keeps their detail if asked. */
import type { Spoken } from '../../graph/roles.ts';
import type { Confusion, Counts, Group, Mark, RecordingScore, Trial } from '../scorer.ts';
import type { WerSettings } from '../settings.ts';
import { confidenceOf, kindOf, marksOf } from './marks.ts';
import { categoriesOf, type Unit } from './units.ts';
import { longestCount, type Step } from './words.ts';

/** sclite keeps confidences this far from 0 and 1, so that one sure mistake has a finite cost. */
const SUREST = 1e-7;

class Sums {
  reference = 0;
  correct = 0;
  substitutions = 0;
  deletions = 0;
  insertions = 0;
  /** The segments or utterances that were aligned one by one, and those of them that have an error. */
  segments = 0;
  wrongSegments = 0;
  /** System words with a confidence from 0 to 1, and without. */
  rated = 0;
  unrated = 0;
  /** The bits that it takes to tell which system words are correct, given their confidences. */
  confidenceBits = 0;

  add(other: Sums): void {
    this.reference += other.reference;
    this.correct += other.correct;
    this.substitutions += other.substitutions;
    this.deletions += other.deletions;
    this.insertions += other.insertions;
    this.segments += other.segments;
    this.wrongSegments += other.wrongSegments;
    this.rated += other.rated;
    this.unrated += other.unrated;
    this.confidenceBits += other.confidenceBits;
  }
}

export class Tally {
  private readonly settings: WerSettings;
  private readonly detail: boolean;
  private readonly total = new Sums();
  private readonly groups = new Map<string, Map<string, Sums>>();
  private readonly marks: Mark[] = [];
  private readonly trials: Trial[] = [];
  private readonly confusions = new Map<string, Confusion>();

  constructor(settings: WerSettings, detail: boolean) {
    this.settings = settings;
    this.detail = detail;
  }

  /** An insertion counts towards the unit's segment, or else that of the reference word before it. */
  add(unit: Unit, steps: readonly Step[]): void {
    let owner = unit.segment ?? steps.find((step) => step.reference)?.reference?.source;
    let sums = new Sums();
    let aligned = 0;
    for (const step of steps) {
      const source = step.reference?.source;
      if (source) aligned++;
      if (source && source !== owner) {
        if (source.speaker !== owner?.speaker || source.arc.attributes !== owner?.arc.attributes) {
          this.file(sums, unit, owner);
          sums = new Sums();
        }
        owner = source;
      }
      this.count(step, sums);
    }
    if (this.settings.denominator === 'longest') sums.reference += longestCount(unit.reference) - aligned;
    if (unit.segment) {
      sums.segments = 1;
      sums.wrongSegments = Math.min(1, sums.substitutions + sums.deletions + sums.insertions);
    }
    this.file(sums, unit, owner);
    if (this.detail) for (const mark of marksOf(unit, steps)) this.marks.push(mark);
  }

  result(): Pick<RecordingScore, 'counts' | 'groups' | 'marks' | 'confusions' | 'trials'> {
    const countsOf = (sums: Sums): Counts => Object.fromEntries(Object.entries(sums));
    return {
      counts: countsOf(this.total),
      groups: [...this.groups].flatMap(([by, named]) =>
        [...named].map(([name, sums]): Group => ({ by, name, counts: countsOf(sums) })),
      ),
      marks: this.marks,
      confusions: [...this.confusions.values()].sort((a, b) => b.amount - a.amount),
      trials: this.trials,
    };
  }

  private count(step: Step, sums: Sums): void {
    const kind = kindOf(step);
    const correct = kind === 'correct';
    if (correct) sums.correct++;
    else if (kind === 'substitution') sums.substitutions++;
    else if (kind === 'deletion') sums.deletions++;
    else sums.insertions++;
    if (kind !== 'insertion') sums.reference++;
    if (this.detail && !correct) this.confuse(step);
    if (!step.system) return;
    const confidence = confidenceOf(step.system);
    if (!(confidence >= 0 && confidence <= 1)) return void sums.unrated++;
    sums.rated++;
    const held = Math.min(1 - SUREST, Math.max(SUREST, confidence));
    sums.confidenceBits -= Math.log2(correct ? held : 1 - held);
    if (this.detail) this.trials.push({ type: 'words', confidence, correct, weight: 1 });
  }

  private confuse(step: Step): void {
    const [reference, system] = [step.reference?.term.key ?? '', step.system?.term.key ?? ''];
    const key = `${reference} ${system}`;
    const amount = (this.confusions.get(key)?.amount ?? 0) + 1;
    this.confusions.set(key, { table: 'words', reference, system, amount });
  }

  private file(sums: Sums, unit: Unit, owner: Spoken | undefined): void {
    this.total.add(sums);
    this.group('channel', unit.channel).add(sums);
    if (owner?.speaker !== undefined) this.group('speaker', owner.speaker).add(sums);
    if (owner) for (const category of categoriesOf(owner)) this.group('category', category).add(sums);
    for (const [by, name] of unit.groups ?? []) this.group(by, name).add(sums);
  }

  private group(by: string, name: string): Sums {
    let named = this.groups.get(by);
    if (!named) this.groups.set(by, (named = new Map<string, Sums>()));
    let sums = named.get(name);
    if (!sums) named.set(name, (sums = new Sums()));
    return sums;
  }
}
