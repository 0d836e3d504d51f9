import type { Graph } from '../../graph/graph.ts';
import { labelsAreSpeakers } from '../../graph/speakers.ts';
import type { Level } from '../../graph/template.ts';
import { speakerNames } from './speaker-list.ts';

const MOST_OFFERED = 8;

/** The codes that Praat users type after a backslash, each with its phonetic symbol. */
const SYMBOLS =
  'sw ə,ef ɛ,ct ɔ,as ɑ,ab ɒ,ae æ,at ɐ,vt ʌ,ic ɪ,yc ʏ,hs ʊ,i- ɨ,u- ʉ,mt ɯ,o/ ø,oe œ,er ɜ,sr ɚ,rh ɤ,o- ɵ,e- ɘ,' +
  'sh ʃ,zh ʒ,tf θ,dh ð,ng ŋ,nj ɲ,mj ɱ,nc ɴ,n. ɳ,t. ʈ,d. ɖ,s. ʂ,z. ʐ,l. ɭ,r. ɻ,f. ɽ,rt ɹ,fh ɾ,rc ʀ,ri ʁ,' +
  'gs ɡ,gf ɣ,cf χ,ff ɸ,bf β,c, ç,cc ɕ,zc ʑ,jc ʝ,j- ɟ,l- ɬ,lz ɮ,yt ʎ,wt ʍ,ht ɥ,vs ʋ,h- ħ,h^ ɦ,?g ʔ,9e ʕ,' +
  ":f ː,.f ˑ,'1 ˈ,'2 ˌ,^h ʰ,^j ʲ,^w ʷ";
const CODES = [...SYMBOLS.matchAll(/(..) (.),?/gu)].map(([, code = '', symbol = '']) => ({ code, symbol }));

export interface Completion {
  readonly text: string;
  readonly hint?: string;
}

/** What a label that starts as `typed` may become: legal labels, else those in use, the commonest first. */
export function completionsOf(graph: Graph, level: Level, typed: string): Completion[] {
  const [, stem, partial] = /^(.*)\\(.{1,2})$/su.exec(typed) ?? [];
  const symbols = partial === undefined ? [] : CODES.filter(({ code }) => code.startsWith(partial));
  if (symbols.length > 0)
    return symbols
      .slice(0, MOST_OFFERED)
      .map(({ code, symbol }) => ({ text: stem + symbol, hint: `\\${code}` }));

  const inUse = graph.labelsOf(level.id);
  const known = labelsAreSpeakers(level) ? speakerNames(graph) : level.legalLabels;
  if (typed === '' && !known?.length) return [];
  const start = typed.normalize().toLowerCase();
  return [...(known?.length ? known : inUse.keys())]
    .filter((label) => label !== typed && label !== '' && label.normalize().toLowerCase().startsWith(start))
    .sort((a, b) => (inUse.get(b)?.size ?? 0) - (inUse.get(a)?.size ?? 0))
    .slice(0, MOST_OFFERED)
    .map((text) => ({ text }));
}
