/** What the pointer does in the hierarchy. */
import type { PointerEvent as ReactPointerEvent } from 'react';
import { clamp } from '../../graph/edits/boundaries.ts';
import { hover, selectRange, toggleArc, useSelection } from '../editing/selection.ts';
import { follow } from '../signal-view/drag.ts';
import { panBy, secondsPerPixel, useViewport, zoomAbout } from '../signal-view/viewport.ts';
import { choose, link } from './actions.tsx';
import type { Line } from './frame.ts';
import { useHierarchy } from './hierarchy-store.ts';
import type { Layout } from './layout.ts';

export interface Camera {
  readonly zoom: number;
  readonly scroll: number;
}

interface Pressed {
  readonly layout: Layout;
  readonly camera: Camera;
  readonly dominationAt: (x: number, y: number) => number | null;
  readonly showLine: (line: Line | null) => void;
}

const ZOOMS = [0.25, 4] as const;

/** The number in the `data-arc` or `data-link` of what lies at a point. */
export function idUnder(
  event: { clientX: number; clientY: number },
  host: Element,
  kind: 'arc' | 'link',
): number | null {
  const value = host.ownerDocument
    .elementFromPoint(event.clientX, event.clientY)
    ?.closest(`[data-${kind}]`)
    ?.getAttribute(`data-${kind}`);
  return value ? Number(value) : null;
}

export function pressPicture(
  event: ReactPointerEvent,
  { layout, camera, dominationAt, showLine }: Pressed,
): void {
  if (event.button !== 0) return;
  const host = event.currentTarget;
  const { left, top } = host.getBoundingClientRect();
  const arc = idUnder(event, host, 'arc');
  const { clientX, clientY, shiftKey, altKey } = event;
  if (arc === null) {
    const picked = idUnder(event, host, 'link') ?? dominationAt(clientX - left, clientY - top);
    const { start } = useViewport.getState();
    return follow(event, {
      move: (now) => {
        if (!useHierarchy.getState().timeAligned)
          useHierarchy.setState({ zoom: camera.zoom, scroll: camera.scroll + clientX - now.clientX });
        else panBy(start + (clientX - now.clientX) * secondsPerPixel() - useViewport.getState().start);
      },
      click: () => {
        selectRange(useSelection.getState().range.start);
        useHierarchy.setState({ link: picked });
      },
    });
  }
  if (event.ctrlKey || event.metaKey) return toggleArc(arc);
  const { arcs } = useSelection.getState();
  follow(event, {
    move: (now) => {
      showLine([clientX - left, clientY - top, now.clientX - left, now.clientY - top]);
      hover(idUnder(now, host, 'arc'));
    },
    finish: (now) => {
      showLine(null);
      const target = idUnder(now, host, 'arc');
      const linking = altKey ? 'associate' : shiftKey ? 'reparent' : useHierarchy.getState().linking;
      if (target !== null) link(linking, arcs.includes(arc) ? arcs : [arc], target);
    },
    click: () => choose(shiftKey ? runBetween(layout, arcs.at(-1), arc) : [arc]),
    cancel: () => showLine(null),
  });
}

function runBetween({ rows }: Layout, anchor: number | undefined, arc: number): number[] {
  const row = rows.map((items) => items.map((item) => item.arc.id)).find((ids) => ids.includes(arc)) ?? [];
  const [from, to] = [row.indexOf(anchor ?? -1), row.indexOf(arc)];
  if (from < 0) return anchor === undefined ? [arc] : [anchor, arc];
  return from <= to ? row.slice(from, to + 1) : row.slice(to, from + 1).reverse();
}

/** Multiplies the zoom, keeping what lies `x` pixels in where it is. Aligned with time, it zooms the signal too. */
export function zoomPicture({ zoom, scroll }: Camera, factor: number, x: number): void {
  if (useHierarchy.getState().timeAligned)
    return zoomAbout(useViewport.getState().start + x * secondsPerPixel(), 1 / factor);
  const next = clamp(zoom * factor, ...ZOOMS);
  useHierarchy.setState({ zoom: next, scroll: ((scroll + x) * next) / zoom - x });
}

export function wheelPicture(event: WheelEvent, camera: Camera, x: number): void {
  const { deltaX, deltaY, shiftKey } = event;
  const across = shiftKey || Math.abs(deltaX) > Math.abs(deltaY) ? deltaX || deltaY : 0;
  if (across === 0) zoomPicture(camera, Math.exp(-deltaY * 0.002), x);
  else if (useHierarchy.getState().timeAligned) panBy(across * secondsPerPixel());
  else useHierarchy.setState({ zoom: camera.zoom, scroll: camera.scroll + across });
}
