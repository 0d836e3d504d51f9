import { expect, test } from 'vitest';
import { draggedView } from './overview-drag.ts';

test.each([
  ['whole', 5, 15, 25],
  ['whole', -50, 0, 10],
  ['whole', 500, 90, 100],
  ['start', -50, 0, 20],
  ['start', 50, 19.9, 20],
  ['end', 500, 10, 100],
  ['end', -50, 10, 10.1],
] as const)('dragging %s by %d s stays in the recording', (grip, shift, start, end) => {
  expect(draggedView({ start: 10, end: 20 }, grip, shift, 100)).toEqual({ start, end });
});
