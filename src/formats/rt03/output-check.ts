/** A submitted CTM or MDTM is held to the evaluation plan, which is stricter than the readers are. */
import { SPEAKER_TYPES } from '../../graph/model.ts';
import { quote } from '../diagnostics.ts';
import { SUBTYPES } from '../nist/mdtm.ts';
import type { Source } from '../source.ts';
import { type IdValues, joinId } from './exp-id.ts';

const TOKEN_TYPES = ['lex', 'frag', 'fp', 'un-lex', 'for-lex', 'non-lex', 'misc', 'noscore'];
const EVENT_TYPES = new Map<string, readonly string[]>([['speaker', SPEAKER_TYPES], ...SUBTYPES]);
const UNSIGNED = /^(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Reports faults to `source`, and gives the files that its INPUTS line names. */
export function checkOutput(source: Source, id: IdValues): string[] {
  const lines = source.text.split('\n');
  const stated = /^;;\s*EXP-ID:(.*)$/.exec(lines[0] ?? '')?.[1]?.trim();
  if (stated === undefined) source.error('the first line must be ";; EXP-ID: " and the EXP-ID', 1);
  else if (stated !== joinId(id)) source.error(`the EXP-ID is ${quote(stated)}, not that of the folder`, 1);
  const inputs = /^;;\s*INPUTS:(.*)$/.exec(lines[1] ?? '')?.[1];
  if (inputs === undefined) source.error('the second line must be ";; INPUTS:" and any files used', 2);

  const { stem } = source;
  const isCtm = source.name.endsWith('.ctm');
  let records = 0;
  lines.forEach((line, at) => {
    if (/^\s*(;;|$)/.test(line)) return;
    records++;
    const fields = line.trim().split(/\s+/);
    const fault = recordFault(fields, stem, isCtm);
    if (fault) source.error(fault, at + 1);
    else if (isCtm && id.language === 'eng' && !/^[a-z'-]+$/i.test(fields[4] ?? ''))
      source.warn('an English token should hold only letters, hyphens and apostrophes', at + 1);
  });
  if (records === 0) source.warn('it holds no records');
  return (inputs ?? '').split(/[\s,]+/).filter(Boolean);
}

function recordFault(fields: readonly string[], stem: string, isCtm: boolean): string | undefined {
  const [file = '', channel = '', start = '', duration = '', what = '', confidence = '', kind = ''] = fields;
  const mayLackSpeaker = !isCtm && what !== 'speaker';
  if (fields.length !== 8 && !(mayLackSpeaker && fields.length === 7))
    return `a record has 8 fields, and this has ${fields.length}`;
  if (file !== stem) return `the source is ${quote(file)}, not ${quote(stem)} as in the file's name`;
  if (!/^[1-9]\d*$/.test(channel)) return `the channel must be a number from 1, not ${quote(channel)}`;
  if (!UNSIGNED.test(start)) return `the start must be seconds from 0, not ${quote(start)}`;
  if (!UNSIGNED.test(duration)) return `the duration must be seconds from 0, not ${quote(duration)}`;
  if (confidence !== 'NA' && !(UNSIGNED.test(confidence) && Number(confidence) <= 1))
    return `the confidence must be NA or from 0 to 1, not ${quote(confidence)}`;
  const legal = isCtm ? TOKEN_TYPES : EVENT_TYPES.get(what);
  if (!legal) return `the type must be one of ${[...EVENT_TYPES.keys()].join(', ')}, not ${quote(what)}`;
  if (!legal.includes(kind))
    return `the ${isCtm ? 'type' : 'subtype'} must be one of ${legal.join(', ')}, not ${quote(kind)}`;
  return undefined;
}
