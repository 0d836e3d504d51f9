import { subtypeOf } from '../../graph/roles.ts';
import { byMiddle, objectsOf, type Side, type Timed } from '../timeline/channels.ts';

export interface EventType {
  readonly name: 'SU' | 'EDIT' | 'FILLER' | 'IP';
  readonly role: 'su' | 'edit' | 'filler' | 'ip';
  /** Judged by the word that it ends on, rather than by the words that it covers. */
  readonly boundary: boolean;
  /** Whether a wrong subtype counts in the error rate. */
  readonly subtypeCounts: boolean;
}

export const EVENT_TYPES: readonly EventType[] = [
  { name: 'SU', role: 'su', boundary: true, subtypeCounts: true },
  { name: 'EDIT', role: 'edit', boundary: false, subtypeCounts: false },
  { name: 'FILLER', role: 'filler', boundary: false, subtypeCounts: true },
  { name: 'IP', role: 'ip', boundary: true, subtypeCounts: false },
];

export interface MetadataEvent extends Timed {
  readonly subtype: string;
}

/** An event on the reference's clock, with the first and last reference word that it holds. */
export interface Located extends Timed {
  readonly event: MetadataEvent;
  readonly first: number;
  readonly last: number;
}

/** Two paired events, or one that found no partner. */
export interface Outcome {
  readonly reference: Located | undefined;
  readonly system: Located | undefined;
}

/** In order of their middles. */
export function eventsOf(side: Side, { role }: EventType): MetadataEvent[] {
  return objectsOf(side, role)
    .map(({ arc, speaker, start, end, middle }) => {
      const subtype = (subtypeOf(arc, role) ?? 'other').trim().toLowerCase().replaceAll(' ', '_');
      return { arc, speaker, start, end, middle, subtype };
    })
    .sort(byMiddle);
}

export function isUnannotated({ subtype }: MetadataEvent): boolean {
  return subtype === 'unannotated';
}
