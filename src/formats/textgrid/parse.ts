import { Damage, quote } from '../diagnostics.ts';
import type { Source } from '../source.ts';
import type { Grid, Tier } from './grid.ts';
import { BinaryTokens, TextTokens, type Tokens } from './tokens.ts';

export const BINARY_MARK = 'ooBinaryFile';

export function isBinary({ bytes }: Source): boolean {
  return new TextDecoder().decode(bytes.subarray(0, BINARY_MARK.length)) === BINARY_MARK;
}

export function parseGrid(source: Source): Grid {
  const binary = isBinary(source);
  const tokens = binary ? new BinaryTokens(source.bytes, BINARY_MARK.length) : new TextTokens(source.text);
  if (!binary) {
    const type = tokens.atEnd() ? '' : tokens.text('file type');
    if (/^Praat chronological/i.test(type)) return parseChronological(tokens, source);
    if (!/^ooTextFile/i.test(type))
      throw new Damage('a TextGrid starts with File type = "ooTextFile"', tokens.line);
  }
  const kind = tokens.className('object class');
  if (kind.toLowerCase() !== 'textgrid')
    throw new Damage(`this is a Praat ${quote(kind)} file, not a TextGrid`, tokens.line);

  const [start, end] = [tokens.time('start time'), tokens.time('end time')];
  const tiers: Tier[] = [];
  for (let left = tokens.exists('list of tiers') ? tokens.count('number of tiers') : 0; left > 0; left--) {
    const tier = parseTier(tokens);
    for (let entries = tokens.count("tier's size"); entries > 0; entries--) parseEntry(tokens, tier, source);
    tiers.push(tier);
  }
  if (!tokens.atEnd())
    source.error('more follows here than the stated sizes allow for, and it was left out', tokens.line);
  return { start, end, tiers };
}

function parseChronological(tokens: Tokens, source: Source): Grid {
  const [start, end] = [tokens.time('start time'), tokens.time('end time')];
  const tiers: Tier[] = [];
  for (let left = tokens.count('number of tiers'); left > 0; left--) tiers.push(parseTier(tokens));
  while (!tokens.atEnd()) {
    const number = tokens.count('tier number');
    const tier = tiers[number - 1];
    if (!tier) throw new Damage(`there is no tier ${number}`, tokens.line);
    parseEntry(tokens, tier, source);
  }
  // This form states no sizes, but intervals fill their tier.
  const short = tiers.find(
    (tier) => !tier.points && (tier.entries.at(-1)?.end ?? -Infinity) < tier.end - 1e-6,
  );
  if (short) source.error(`the tier ${quote(short.name)} stops early; the file seems cut short`, tokens.line);
  return { start, end, tiers };
}

function parseTier(tokens: Tokens): Tier {
  const kind = tokens.className('class of the next tier');
  const points = /^(Text|Point)Tier$/i.test(kind);
  if (!points && kind.toLowerCase() !== 'intervaltier')
    throw new Damage(`expected "IntervalTier" or "TextTier" but found ${quote(kind)}`, tokens.line);
  const name = tokens.text("tier's name");
  return { name, points, start: tokens.time("tier's start"), end: tokens.time("tier's end"), entries: [] };
}

function parseEntry(tokens: Tokens, tier: Tier, source: Source): void {
  const start = tokens.time(tier.points ? "point's time" : "interval's start");
  const end = tier.points ? start : tokens.time("interval's end");
  const line = end < start ? tokens.line : undefined;
  const text = tokens.text('label');
  if (end >= start) tier.entries.push({ start, end, text });
  else source.error(`the interval ${quote(text)} ends at ${end}, before it starts at ${start}`, line);
}
