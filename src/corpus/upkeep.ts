import type { Change } from '../graph/change.ts';

/** Runs the `BrowserStore`'s methods of these names, away from the thread that edits. */
export interface UpkeepHost {
  compact(id: string): Promise<void>;
  keepVersion(id: string, revision: number): Promise<void>;
}

const COMPACT_AT_WEIGHT = 20_000;
const ENTRY_WEIGHT = 100;
const VERSION_EVERY_MS = 5 * 60_000;
/** So many records are more than an edit by hand touches. */
const LARGE_CHANGE = 100;

const sizeOf = ({ nodes, arcs, links }: Change): number => nodes.length + arcs.length + links.length;

/** Decides when an earlier version is kept, and when a journal is folded into its snapshot. */
export class Upkeep {
  /** The cost of replaying each journal. */
  private readonly weights = new Map<string, number>();
  private readonly versionTimes = new Map<string, number>();
  private queue = Promise.resolve();
  private readonly host: UpkeepHost;

  constructor(host: UpkeepHost) {
    this.host = host;
  }

  /** Resolves when all that is due so far has been done. */
  get done(): Promise<void> {
    return this.queue;
  }

  loaded(id: string, journal: readonly Change[]): void {
    this.weights.set(
      id,
      journal.reduce((sum, change) => sum + ENTRY_WEIGHT + sizeOf(change), 0),
    );
  }

  makeVersionDue(id: string): void {
    this.versionTimes.delete(id);
  }

  /** `change` has been stored, and made `revision`. */
  appended(id: string, revision: number, change: Change): void {
    const isDue = Date.now() - (this.versionTimes.get(id) ?? -Infinity) >= VERSION_EVERY_MS;
    if (isDue || sizeOf(change) >= LARGE_CHANGE) {
      this.versionTimes.set(id, Date.now());
      this.inTurn(() => this.host.keepVersion(id, revision - 1));
    }
    const weight = (this.weights.get(id) ?? 0) + ENTRY_WEIGHT + sizeOf(change);
    this.weights.set(id, weight < COMPACT_AT_WEIGHT ? weight : 0);
    if (weight >= COMPACT_AT_WEIGHT) this.inTurn(() => this.host.compact(id));
  }

  /** A version is taken from the journal before that is folded. If either fails, every edit is still stored. */
  private inTurn(job: () => Promise<void>): void {
    this.queue = this.queue.then(job).catch(() => undefined);
  }
}
