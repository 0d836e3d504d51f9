import type { Graph } from '../../graph/graph.ts';
import { tidyTime } from '../../graph/model.ts';
import {
  BACK_STEPS,
  alternativeOf,
  byStart,
  isIgnored,
  itemsOf,
  NEGATIVE_DURATION,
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
import { voiceOf } from './rttm-complete.ts';

/** Notes in the header that the file had types but no confidences, which only the RT-03 form allows. */
export const TYPED = 'ctm:typed';

const VALIDATOR_WANTS = 'but NIST\'s validator wants only A-Z, digits, "-" and "_"';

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
    losses.add(`The recording keeps its name, ${VALIDATOR_WANTS}`, out.recording);

  const lineOf = (token: Spoken): string => {
    const { arc, speaker } = token;
    const place = `${out.recording} ${out.channel(token)} ${timeFields(token, out)}`;
    const line = `${place} ${wordField(arc.label, losses)}`;
    const confidence = out.confidence(arc);
    // The validator refuses the "NA" that RT-03 prescribes, so unasked, only a confidence opens the further columns.
    if (columns === '8' || (columns === 'auto' && confidence && (speaker ?? arc.attributes.subtype))) {
      const type = typeOf(token, out, losses);
      if (!out.isOwn && speaker && /[^\w\s-]/.test(speaker))
        losses.add(`Speakers keep their names, ${VALIDATOR_WANTS}`, speaker);
      return `${line} ${confidence ?? 'NA'} ${type} ${out.speaker(speaker) ?? (type === 'non-lex' ? 'null' : 'unknown')}`;
    }
    const { subtype = 'lex' } = arc.attributes;
    if (speaker) losses.add('Speakers are left out; 8 columns would keep them');
    if (subtype !== 'lex') losses.add('Token types are left out; 8 columns would keep them');
    if (confidence && columns === '5') losses.add('Confidences are left out; 6 columns would keep them');
    return confidence && columns !== '5' ? `${line} ${confidence}` : line;
  };

  if (keepsFileOrder(graph, tokens)) tokens.sort(byId);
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

function byId(a: Spoken, b: Spoken): number {
  return a.arc.id - b.arc.id;
}

/** sclite aligns words in the file's order, so one that was out of time order stays so, unless edits reordered it. */
function keepsFileOrder(graph: Graph, tokens: readonly Spoken[]): boolean {
  const stated = graph.header.extras[BACK_STEPS];
  if (stated === undefined) return false;
  const starts = new Map<string, number>();
  let steps = 0;
  for (const token of tokens.filter(({ arc }) => !alternativeOf(arc)).sort(byId)) {
    if (token.start < (starts.get(voiceOf(token)) ?? -Infinity)) steps++;
    starts.set(voiceOf(token), token.start);
  }
  return steps === Number(stated);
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

function timeFields(token: Spoken, out: LineWriter): string {
  const stated = Number(token.arc.attributes[NEGATIVE_DURATION]);
  return stated < 0 && token.start === token.end
    ? `${out.time(tidyTime(token.start - stated))} ${out.time(stated)}`
    : `${out.start(token)} ${out.duration(token)}`;
}

function wordField(label: string, losses: Losses): string {
  // RT-03 and the validator allow a hyphen in a word, and no underscore.
  const word = label.trim().replace(/\s+/g, '-');
  if (word !== label.trim()) losses.add('Spaces and line breaks in words become "-"', label);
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
