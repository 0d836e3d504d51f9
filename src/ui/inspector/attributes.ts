import type { Graph } from '../../graph/graph.ts';
import { type Arc, isBookkeeping } from '../../graph/model.ts';
import type { Level, Role } from '../../graph/template.ts';

const COMMON = ['subtype', 'confidence', 'channel'];
const MOST_CHOICES = 50;

/** RTTM's subtypes for each kind of object. */
const SUBTYPES: Partial<Record<Role, readonly string[]>> = {
  word: ['lex', 'fp', 'frag', 'un-lex', 'for-lex', 'alpha', 'acronym', 'interjection', 'propernoun', 'other'],
  su: ['statement', 'question', 'backchannel', 'incomplete', 'unannotated', 'other'],
  edit: ['repetition', 'restart', 'revision', 'simple', 'complex', 'other'],
  filler: ['filled_pause', 'discourse_marker', 'explicit_editing_term', 'other'],
  ip: ['edit', 'filler', 'edit&filler', 'other'],
  cb: ['coordinating', 'clausal', 'other'],
  'non-lex': ['laugh', 'breath', 'lip-smack', 'cough', 'sneeze', 'other'],
  'non-speech': ['noise', 'music', 'other'],
};

/** The attributes to offer for arcs of a level: its own, those that every format knows, and any that they have. */
export function attributeNames(level: Level, arcs: readonly Arc[]): string[] {
  const declared = (level.attributes ?? []).map(({ name }) => name);
  const present = arcs.flatMap((arc) => Object.keys(arc.attributes));
  return [...new Set([...declared, ...COMMON, ...present])].filter(
    (name) => name !== 'speaker' && !isBookkeeping(name),
  );
}

export function choicesFor(graph: Graph, level: Level, name: string): readonly string[] | undefined {
  if (name === 'confidence') return undefined;
  const legal = level.attributes?.find((attribute) => attribute.name === name)?.legalLabels;
  if (legal?.length) return legal;
  const standard = (name === 'subtype' && level.role && SUBTYPES[level.role]) || [];
  return [...new Set([...standard, ...graph.labelsOf(level.id, name).keys()])]
    .filter(Boolean)
    .slice(0, MOST_CHOICES);
}

export function confidenceFault(text: string): string | undefined {
  const fine = text === '' || (/^\d*\.?\d+$/.test(text) && Number(text) <= 1);
  return fine ? undefined : 'A confidence is a number from 0 to 1, such as 0.85.';
}
