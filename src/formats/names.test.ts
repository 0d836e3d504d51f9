import { expect, test } from 'vitest';
import { safeFileName, stemOf } from './names.ts';

test.each([
  ['calls/A1.TextGrid.gz', 'A1'],
  ['C:\\calls\\a.b.TIERLINE.JSON', 'a.b'],
  ['Zoe\u0308.ctm', 'Zoë'],
  ['plain', 'plain'],
])('%s pairs up as %s', (name, stem) => expect(stemOf(name)).toBe(stem));

test.each([
  ['../up', '___up'],
  ['a:b\n', 'a_b_'],
  ['CON', 'CON_'],
  ['', 'recording'],
  ['é'.repeat(300), 'é'.repeat(100)],
])('the recording %j gets a safe file name', (recording, name) => expect(safeFileName(recording)).toBe(name));
