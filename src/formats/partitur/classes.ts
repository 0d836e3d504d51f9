/**
 * What stands before the label on a line of each of Partitur's classes of tier.
 * 1: links to words. 2: start and duration. 3: a time. 4: as 2, then links. 5: as 3, then links.
 */
export type TierClass = 1 | 2 | 3 | 4 | 5;

const [NUMBER, LINKS] = [String.raw`\d{1,12}`, String.raw`-1|\d+(?:[,;]\d+)*`];

/** The groups are always the start, the duration, the links and the label; one that the class lacks is empty. */
function line(...fields: [start: string, length: string, links: string]): RegExp {
  const first = fields.findIndex(Boolean);
  const groups = fields.map((field, at) => `${field && at > first ? '\\s+' : ''}(${field})`);
  return new RegExp(String.raw`^${groups.join('')}(?:\s+([^]*))?$`);
}

export const LAYOUTS: Readonly<Record<TierClass, { pattern: RegExp; fields: string }>> = {
  1: { pattern: line('', '', LINKS), fields: 'word numbers' },
  2: { pattern: line(NUMBER, NUMBER, ''), fields: 'a start and a duration in samples' },
  3: { pattern: line(NUMBER, '', ''), fields: 'a time in samples' },
  4: { pattern: line(NUMBER, NUMBER, LINKS), fields: 'a start and a duration in samples, and word numbers' },
  5: { pattern: line(NUMBER, '', LINKS), fields: 'a time in samples and word numbers' },
};

const STANDARD: readonly (readonly [TierClass, RegExp])[] = [
  [1, /^(KAN|KSS|MRP|KAS|PTR|ORT|TRL|TR2|TRO|SUP|DAS|PRS|NOI|POS|LMA|SYN|FUN|LEX|TLN|TRS|TRW|PRO|SPK)$/],
  [2, /^(IPA|GES|USH|USM|OCC|SPD|VAD)$/],
  [3, /^(LBP|LBG|PRM)$/],
  // Other tiers are written as X01 (segments) and Y01 (events).
  [4, /^(PHO|SAP|MAU|WOR|TRN|USP|MAS|X\d\d)$/],
  [5, /^(PRB|Y\d\d)$/],
];

export function standardClass(code: string): TierClass | undefined {
  return STANDARD.find(([, codes]) => codes.test(code))?.[0];
}

export const HEADER = 'partitur:header';
export const CLASS = 'partitur:class';

/** Marks a label that stands between two words: `3;4`. */
export const BETWEEN = 'partitur:between';
