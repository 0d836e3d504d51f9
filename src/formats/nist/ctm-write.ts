import type { Graph } from '../../graph/graph.ts';
import {
  alternativeOf,
  byStart,
  isIgnored,
  itemsOf,
  proposeUses,
  speakerTurns,
  type Spoken,
  transcriptsOf,
  withSpeakers,
  wordsOf,
} from '../../graph/roles.ts';
import type { NamedGraph, WriteJob } from '../format.ts';
import type { Losses } from '../losses.ts';
import { reportUnwritten } from '../unwritten.ts';
import { byRecording, compareText, fileText, LineWriter } from './line-writer.ts';
import { CTM_TYPES, LEXEME } from './objects.ts';

/** Notes in the header that the file had types but no confidences, which only the RT-03 form allows. */
export const TYPED = 'ctm:typed';

export function writeCtm(graphs: readonly NamedGraph[], job: WriteJob): string {
  const lines = byRecording(graphs).flatMap((named) => recordingLines(named, job));
  return fileText('ctm', graphs, job, lines, job.setting('columns') === '8');
}

function recordingLines(named: NamedGraph, job: WriteJob): string[] {
  const { graph } = named;
  const { losses } = job;
  const out = new LineWriter('ctm', named, losses);
  const chosen = job.setting('columns');
  const submission = job.setting('exp-id') !== '' || TYPED in graph.header.extras;
  const columns = chosen === 'auto' && submission ? '8' : chosen;
  const tokens = tokensOf(graph, job, columns === '8');
  if (!out.isOwn && tokens.length > 0 && !/^[\w-]+$/.test(out.recording))
    losses.add(
      'The recording keeps its name, but NIST\'s validator wants only A-Z, digits, "-" and "_"',
      out.recording,
    );

  const lineOf = (token: Spoken): string => {
    const { arc, speaker } = token;
    const place = `${out.recording} ${out.channel(token)} ${out.start(token)} ${out.duration(token)}`;
    const line = `${place} ${wordField(arc.label, out, losses)}`;
    const confidence = out.confidence(arc);
    // The validator refuses the "NA" that RT-03 prescribes, so unasked, only a confidence opens the further columns.
    if (columns === '8' || (columns === 'auto' && confidence && (speaker ?? arc.attributes.subtype))) {
      const type = typeOf(token, out, losses);
      return `${line} ${confidence ?? 'NA'} ${type} ${out.speaker(speaker) ?? (type === 'non-lex' ? 'null' : 'unknown')}`;
    }
    const { subtype = 'lex' } = arc.attributes;
    if (speaker) losses.add('Speakers are left out; 8 columns would keep them');
    if (subtype !== 'lex') losses.add('Token types are left out; 8 columns would keep them');
    if (confidence && columns === '5') losses.add('Confidences are left out; 6 columns would keep them');
    return confidence && columns !== '5' ? `${line} ${confidence}` : line;
  };

  tokens.sort((a, b) => compareText(a.channel, b.channel));
  const blocks = blocksOf(tokens);
  return tokens.flatMap((token) => {
    const key = blockKey(token);
    if (key === undefined) return lineOf(token);
    const branches = blocks.get(key);
    if (!branches) return [];
    blocks.delete(key);
    const mark = (name: string): string => `${out.recording} ${out.channel(token)} * * <${name}>`;
    const body = branches.flatMap((words, at) =>
      [mark(at === 0 ? 'ALT_BEGIN' : 'ALT')].concat(words.map(lineOf)),
    );
    return body.concat(mark('ALT_END'));
  });
}

function tokensOf(graph: Graph, { tiers, losses }: WriteJob, typed: boolean): Spoken[] {
  const uses = { ...proposeUses(graph), ...tiers };
  const words = wordsOf(graph, uses);
  const heard = new Set(words.map((word) => word.speaker));
  const transcripts = transcriptsOf(graph, uses).filter(
    ({ arc, speaker }) => !isIgnored(arc) && !heard.has(undefined) && !heard.has(speaker),
  );
  // Without its type, a scorer would take a cough for a word.
  const noises = (typed ? itemsOf(graph, 'non-lex', uses) : []).map((noise) => {
    const { label, attributes } = noise.arc;
    const named = {
      label: label || (attributes.subtype ?? ''),
      attributes: { ...attributes, subtype: 'non-lex' },
    };
    return { ...noise, arc: { ...noise.arc, ...named } };
  });
  const tokens = words
    .concat(
      noises,
      transcripts.flatMap((transcript) => spread(transcript, losses)),
    )
    .filter(({ arc }) => arc.label.trim() !== '')
    .sort(byStart);
  reportUnwritten(
    graph,
    { arcs: tokens, attributes: ['speaker', 'channel', 'subtype', 'confidence'] },
    losses,
  );
  return withSpeakers(tokens, speakerTurns(graph, uses));
}

function spread(transcript: Spoken, losses: Losses): Spoken[] {
  const { arc, start, end } = transcript;
  const labels = arc.label.match(/\S+/g) ?? [];
  if (labels.length > 1)
    losses.add('Labels with spaces are split into words that share their time evenly', arc.label);
  const timeAt = (index: number): number =>
    index === labels.length
      ? end
      : Math.min(end, start + Math.round(((end - start) * index * 1000) / labels.length) / 1000);
  return labels.map((label, at) => ({
    ...transcript,
    arc: { ...arc, label },
    start: timeAt(at),
    end: timeAt(at + 1),
  }));
}

function wordField(label: string, out: LineWriter, losses: Losses): string {
  const word = out.field(label, 'words');
  if (!/^<ALT(_BEGIN|_END)?>$/i.test(word)) return word;
  losses.add('Words that would mark alternatives lose their brackets', word);
  return word.slice(1, -1);
}

function typeOf({ arc }: Spoken, out: LineWriter, losses: Losses): string {
  const stated = arc.attributes.subtype || 'lex';
  if (out.isOwn) return out.field(stated, 'token types');
  if (CTM_TYPES.includes(stated.toLowerCase())) return stated.toLowerCase();
  const type = LEXEME.subtypes.includes(stated) && stated !== 'other' ? 'lex' : 'misc';
  losses.add(`Subtypes that CTM does not have become "${type}"`, stated);
  return type;
}

function blockKey({ arc, channel }: Spoken): string | undefined {
  const alternative = alternativeOf(arc);
  return alternative && `${channel} ${alternative.block}`;
}

function blocksOf(tokens: readonly Spoken[]): Map<string, Spoken[][]> {
  const blocks = new Map<string, Spoken[][]>();
  for (const token of tokens) {
    const [key, alternative] = [blockKey(token), alternativeOf(token.arc)];
    if (key === undefined || !alternative) continue;
    const branches = blocks.get(key) ?? [];
    while (branches.length < Math.max(1, alternative.branches, alternative.branch)) branches.push([]);
    branches[Math.max(0, alternative.branch - 1)]?.push(token);
    blocks.set(key, branches);
  }
  return blocks;
}
