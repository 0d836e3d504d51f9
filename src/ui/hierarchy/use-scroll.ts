import { useLayoutEffect, useRef } from 'react';
import { clamp } from '../../graph/edits/boundaries.ts';
import { useHierarchy } from './hierarchy-store.ts';
import type { Item } from './scene.ts';

/**
 * How far the tree is scrolled. `target` is brought into sight when it changes and not otherwise. That is decided
 * before drawing, since a picture at the old place would be made only to be thrown away.
 */
export function useScroll(target: Item | undefined, zoom: number, room: number, overhang: number): number {
  const stored = clamp(
    useHierarchy((state) => state.scroll),
    0,
    overhang,
  );
  const revealed = useRef('');
  const occasion = `${target?.arc.id} ${room}`;
  const x = target ? target.x * zoom : stored;
  const reveals = occasion !== revealed.current && (x < stored || x > stored + room);
  const scroll = reveals ? clamp(x - room / 3, 0, overhang) : stored;
  useLayoutEffect(() => {
    revealed.current = occasion;
    if (reveals) useHierarchy.setState({ scroll });
  });
  return scroll;
}
