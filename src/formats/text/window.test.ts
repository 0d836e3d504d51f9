import { describe, expect, test } from 'vitest';
import { GraphBuilder } from '../../graph/builder.ts';
import { read, write } from '../testing/files.ts';
import { TextWindow } from './window.ts';

const COUNT = 4500;
const builder = new GraphBuilder();
for (const name of ['one', 'two', 'three']) {
  const level = builder.level({ name, kind: 'segment' });
  for (let at = 0; at < COUNT / 3; at++)
    builder.segment(level, at, at + 0.5, ['ðə', 'a & b', 'two\nlines'][at % 3]);
}

describe.each(['eaf', 'agtk'])('a long %s file reads in pieces as it does whole', (format) => {
  const { text } = write(format, builder.build());
  const late = (pattern, replacement) =>
    text.slice(0, -9000) + text.slice(-9000).replace(pattern, replacement);
  const outcome = (bytes, options) => {
    const { graphs, messages } = read('a', bytes, options);
    return { messages, data: JSON.stringify(graphs[0]?.graph.toData()), arcs: graphs[0]?.graph.arcCount };
  };

  test.each([
    ['as written', text, COUNT, 0],
    ['with CRLF', text.replaceAll('\n', '\r\n'), COUNT, 0],
    ['with a comment near its end', late('\n  ', '\n<!-- -->'), COUNT, 0],
    ['with a missing boundary near its end', late(/(REF1|start)="/, '$&x'), COUNT - 1, 1],
    ['cut short', text.slice(0, -5000), undefined, 1],
    ['with more after its end', `${text}${'\n'.repeat(90_000)}x`, undefined, 1],
  ])('%s', (_, content, arcs, messages) => {
    const bytes = Buffer.from(content);
    expect(TextWindow.suits(bytes)).toBe(true);
    const inPieces = outcome(bytes);
    expect([inPieces.arcs, inPieces.messages.length]).toEqual([arcs, messages]);
    expect(inPieces).toEqual(outcome(bytes, { encoding: 'utf-8' }));
  });

  test('with a broken character near its end', () => {
    const bytes = Buffer.from(text);
    bytes[bytes.lastIndexOf('ð') + 1] = 32;
    const line = text.slice(0, text.lastIndexOf('ð')).split('\n').length;
    expect(outcome(bytes).messages).toEqual([expect.stringContaining(`a:${line}: the text is UTF-8 but`)]);
  });
});
