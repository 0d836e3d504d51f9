/** What was said, as it would be written: without edits and fillers, and in sentences. */
import { GraphBuilder } from './builder.ts';
import { marksOn } from './edits/metadata.ts';
import type { Graph } from './graph.ts';
import type { Arc, Span } from './model.ts';
import { type Paragraph, paragraphsOf, textOf } from './paragraphs.ts';
import { subtypeOf, usesOf } from './roles.ts';

export interface Sentence extends Span {
  readonly text: string;
}

const ENDINGS = new Map([
  ['question', '?'],
  ['incomplete', '…'],
]);

/** A paragraph's words by SU. Words in no SU, and an SU that goes on in a later paragraph, get no full stop. */
export function sentencesOf(graph: Graph, paragraph: Paragraph, uses = usesOf(graph)): Sentence[] {
  const { words, start, end } = paragraph;
  if (words.length === 0) return textOf(paragraph) === '' ? [] : [{ start, end, text: textOf(paragraph) }];
  const runs: { unit: Arc | undefined; words: Arc[] }[] = [];
  for (const word of words) {
    const unit = marksOn(graph, word, 'su', uses)[0]?.arc;
    const run = runs.at(-1);
    if (run && run.unit === unit) run.words.push(word);
    else runs.push({ unit, words: [word] });
  }
  const isFluent = (word: Arc): boolean =>
    marksOn(graph, word, 'edit', uses).length + marksOn(graph, word, 'filler', uses).length === 0;
  return runs.flatMap(({ unit, words: all }) => {
    const kept = all.filter(isFluent);
    const [first, last, opening, closing] = [kept[0], kept.at(-1), all[0], all.at(-1)].map(
      (word) => word && graph.extentOf(word.id),
    );
    if (!first || !last || !opening || !closing) return [];
    const whole = unit && graph.extentOf(unit.id);
    let text = kept.map(({ label }) => label.replace(/^i(?=$|['’])/, 'I')).join(' ');
    if (!whole || whole.start >= opening.start - 1e-6)
      text = text.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase());
    if (whole && whole.end <= closing.end + 1e-6)
      text = text.replace(/[.,;?!…]*$/, ENDINGS.get(subtypeOf(unit, 'su') ?? '') ?? '.');
    return [{ start: first.start, end: last.end, text }];
  });
}

/** The sentences as a transcript of their own, which any format for transcripts or subtitles can write. */
export function cleanReading(graph: Graph): Graph {
  const uses = usesOf(graph);
  const builder = new GraphBuilder();
  const level = builder.level({ name: 'transcript', kind: 'segment', role: 'transcript' });
  const sentences = paragraphsOf(graph, uses).flatMap((paragraph) =>
    sentencesOf(graph, paragraph, uses).map((sentence) => ({ ...sentence, speaker: paragraph.speaker })),
  );
  for (const { start, end, text, speaker } of sentences.sort((a, b) => a.start - b.start))
    builder.arc(
      level,
      builder.node(start),
      builder.node(end),
      text,
      speaker === undefined ? {} : { speaker },
    );
  return builder.build();
}

/** A paragraph for each turn, after its speaker's name. */
export function cleanText(graph: Graph): string {
  const uses = usesOf(graph);
  return paragraphsOf(graph, uses)
    .flatMap((paragraph) => {
      const text = sentencesOf(graph, paragraph, uses)
        .map((sentence) => sentence.text)
        .join(' ');
      return text === ''
        ? []
        : [`${paragraph.speaker === undefined ? '' : `${paragraph.speaker}: `}${text}\n`];
    })
    .join('\n');
}
