import { type ReactNode, type Ref, useEffect, useImperativeHandle, useMemo, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { clamp } from '../../graph/edits/boundaries.ts';
import { usePlayTime } from '../audio/use-play-time.ts';
import { useGraph } from '../editing/current.ts';
import { hover, useSelection } from '../editing/selection.ts';
import { useSize } from '../kit/canvas.ts';
import { standaloneSvg } from '../kit/save-svg.ts';
import { useViewport, xOf } from '../signal-view/viewport.ts';
import { noteLayout } from './actions.tsx';
import { dominationNear, type Frame, type Line } from './frame.ts';
import { idUnder, pressPicture, wheelPicture, zoomPicture } from './gestures.ts';
import { useHierarchy } from './hierarchy-store.ts';
import { layOutByStructure, layOutByTime } from './layout.ts';
import { bandsOf } from './level-order.ts';
import { LevelHeads } from './LevelHeads.tsx';
import { boxWidth } from './measure.ts';
import { Picture } from './Picture.tsx';
import { RenameField } from './RenameField.tsx';
import { MOST_ITEMS, sceneOf, windowOf } from './scene.ts';
import { useScroll } from './use-scroll.ts';

export interface TreeHandle {
  zoomBy(factor: number): void;
  /** The whole picture, with the levels' names. */
  toSvg(): Blob | undefined;
}

/** The same as in the signal view, so that the two line up when one is under the other. */
const [HEAD, TAIL] = [148, 10];
const MARGIN = 12;
const ROW_HEIGHTS = [30, 64] as const;
/** Fitting never makes text smaller than is easily read, nor spreads a few items far apart. */
const FIT_ZOOMS = [0.85, 1.8] as const;

/** The hierarchy of the annotation or, where that is large, of the stretch around the signal view. */
export function Tree({ ref }: { readonly ref: Ref<TreeHandle> }): ReactNode {
  const { hidden, attributes, collapsed, timeAligned, renaming, zoom: wantedZoom } = useHierarchy();
  const { graph, revision } = useGraph(timeAligned ? 'all' : 'settled');
  const view = useViewport();
  const lead = useSelection(({ arcs }) => arcs.at(-1));
  const heard = usePlayTime();
  const root = useRef<HTMLDivElement>(null);
  const svg = useRef<SVGSVGElement>(null);
  const size = useSize(root);
  const [line, setLine] = useState<Line | null>(null);
  const [whole, setWhole] = useState(false);
  const width = Math.max(50, (root.current?.offsetWidth ?? 0) - HEAD - TAIL);

  const bands = useMemo(() => bandsOf(graph.template, hidden), [graph.template, hidden]);
  const followsView = useHierarchy((state) => state.followsView);
  const large = followsView || bands.reduce((sum, { level }) => sum + graph.sizeOf(level.id), 0) > MOST_ITEMS;
  const leadTime = (lead !== undefined && graph.findArc(lead) && graph.extentOf(lead)?.start) || -1;
  const { start, end } = large ? windowOf(graph, bands, view, leadTime) : { start: 0, end: 0 };
  const near = large ? lead : undefined;
  const axis = timeAligned ? view : null;
  const { scene, layout } = useMemo(() => {
    const made = sceneOf(graph, {
      bands,
      attributes,
      collapsed,
      near,
      window: large ? { start, end } : null,
    });
    const placed = axis
      ? layOutByTime(made, bands, boxWidth, (time) => xOf(time, { ...axis, width }), width)
      : layOutByStructure(made, bands, boxWidth);
    return { scene: made, layout: placed, revision };
  }, [attributes, axis, bands, collapsed, end, graph, large, near, revision, start, width]);
  useEffect(() => {
    noteLayout(layout);
    return () => noteLayout(undefined);
  }, [layout]);

  const room = width - 2 * MARGIN;
  const zoom = timeAligned ? 1 : (wantedZoom ?? clamp(room / layout.width, ...FIT_ZOOMS));
  const overhang = Math.max(0, layout.width * zoom - room);
  const sounding =
    heard === null
      ? undefined
      : layout.rows.findLast((row) => row.length > 0)?.find(({ span }) => span && span.end >= heard);
  const scroll = useScroll(sounding ?? scene.byArc.get(lead ?? -1), zoom, room, overhang);
  const camera = { zoom, scroll: timeAligned ? 0 : scroll };
  const rowHeight = Math.floor(clamp(size.height / Math.max(1, layout.rows.length), ...ROW_HEIGHTS));
  const frame: Frame = {
    x: ({ x }) => x * zoom,
    y: (row) => (row + 0.5) * rowHeight,
    shift: (whole ? HEAD : -camera.scroll) + (timeAligned ? 0 : MARGIN),
    size: Math.min(zoom, 1 + Math.max(0, zoom - FIT_ZOOMS[1]) / 6),
    width: whole ? HEAD + width + overhang : width,
    xOfTime: timeAligned ? (time) => xOf(time, { ...view, width }) : undefined,
  };

  const latest = useRef(camera);
  useEffect(() => void (latest.current = camera));
  useEffect(() => {
    const element = svg.current;
    const onWheel = (event: WheelEvent): void => {
      const scrolls =
        root.current &&
        root.current.scrollHeight > root.current.clientHeight &&
        !event.ctrlKey &&
        !event.shiftKey &&
        event.deltaX === 0;
      if (scrolls || !element) return;
      event.preventDefault();
      wheelPicture(event, latest.current, event.clientX - element.getBoundingClientRect().left);
    };
    element?.addEventListener('wheel', onWheel, { passive: false });
    return () => element?.removeEventListener('wheel', onWheel);
  }, []);
  useImperativeHandle(ref, () => ({
    zoomBy: (factor) => zoomPicture(camera, factor, width / 2),
    toSvg: () => {
      flushSync(() => setWhole(true));
      const blob = svg.current ? standaloneSvg(svg.current) : undefined;
      setWhole(false);
      return blob;
    },
  }));

  const renamed = scene.byArc.get(renaming ?? -1);
  return (
    <div ref={root} className="tree">
      <LevelHeads bands={layout.bands} rowHeight={rowHeight} />
      <div className="tree-plot">
        <svg
          ref={svg}
          width={frame.width}
          height={Math.max(size.height, layout.rows.length * rowHeight)}
          role="listbox"
          aria-label="Items"
          aria-multiselectable
          aria-activedescendant={scene.byArc.has(lead ?? -1) ? `item-${lead}` : undefined}
          data-keys="hierarchy"
          tabIndex={0}
          onPointerDown={(event) =>
            pressPicture(event, {
              layout,
              camera,
              showLine: setLine,
              dominationAt: (x, y) => dominationNear(scene.edges, frame, x, y),
            })
          }
          onPointerMove={(event) => event.buttons === 0 && hover(idUnder(event, event.currentTarget, 'arc'))}
          onPointerLeave={() => hover(null)}
          onDoubleClick={(event) =>
            useHierarchy.setState({ renaming: idUnder(event, event.currentTarget, 'arc') })
          }
        >
          {layout.bands.map(({ level, first, count }, at) => (
            <g key={level.id} aria-hidden>
              {at % 2 === 1 && (
                <rect className="band" y={first * rowHeight} width={frame.width} height={count * rowHeight} />
              )}
              {whole && (
                <text className="level-name" x={10} y={(first + count / 2) * rowHeight}>
                  {attributes.get(level.id) ?? level.name}
                </text>
              )}
            </g>
          ))}
          <Picture scene={scene} layout={layout} frame={frame} heard={heard} />
          {line && <line className="rubber-band" x1={line[0]} y1={line[1]} x2={line[2]} y2={line[3]} />}
        </svg>
        {overhang > 0 && !timeAligned && (
          <input
            type="range"
            className="tree-scroll"
            aria-label="Scroll the hierarchy"
            tabIndex={-1}
            min={0}
            max={Math.ceil(overhang)}
            value={camera.scroll}
            onChange={({ target: slider }) => useHierarchy.setState({ zoom, scroll: slider.valueAsNumber })}
          />
        )}
        {large && end - start < view.end - view.start - 1e-6 && (
          <span className="tree-note">
            From {start.toFixed(1)} s to {end.toFixed(1)} s. Select or zoom to see another part.
          </span>
        )}
        {renamed && (
          <RenameField
            key={renamed.arc.id}
            graph={graph}
            item={renamed}
            style={{
              left: clamp(frame.x(renamed) + frame.shift - 60, 0, width - 120),
              top: frame.y(renamed.row) - 13,
            }}
          />
        )}
      </div>
    </div>
  );
}
