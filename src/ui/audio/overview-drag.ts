import type { Span } from '../../graph/model.ts';

export type Grip = 'start' | 'end' | 'whole';

/** The view after a part of its window is dragged by `shift` seconds. It stays within the recording. */
export function draggedView({ start, end }: Span, grip: Grip, shift: number, duration: number): Span {
  const shortest = Math.min(end - start, duration / 1000);
  if (grip === 'start') return { start: Math.max(0, Math.min(start + shift, end - shortest)), end };
  if (grip === 'end') return { start, end: Math.min(duration, Math.max(end + shift, start + shortest)) };
  const allowed = Math.max(-start, Math.min(shift, duration - end));
  return { start: start + allowed, end: end + allowed };
}
