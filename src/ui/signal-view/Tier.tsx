import {
  type CSSProperties,
  type MouseEvent,
  type PointerEvent,
  type ReactNode,
  useEffect,
  useMemo,
  useRef,
} from 'react';
import type { Graph } from '../../graph/graph.ts';
import type { ArcId } from '../../graph/model.ts';
import { labelsAreSpeakers } from '../../graph/speakers.ts';
import type { Level } from '../../graph/template.ts';
import type { Placed } from '../../graph/time-index.ts';
import { activeSpeaker } from '../editing/active-lane.ts';
import { laneSpeakers } from '../editing/lane.ts';
import { markHere } from '../editing/marking.ts';
import { hover, useHover, useSelection } from '../editing/selection.ts';
import { speakerColour } from '../editing/speaker-list.ts';
import { startTyping, useTyping } from '../editing/typing.ts';
import { counted } from '../workspace/counted.ts';
import { LabelField } from './LabelField.tsx';
import { clearPointer, usePointer } from './pointer.ts';
import { Row } from './Row.tsx';
import { hitUnder, pressTier } from './tier-gestures.ts';
import { layOutTier, type TierLayout } from './tier-layout.ts';
import { TierCanvas } from './TierCanvas.tsx';
import { activate, TierHead } from './TierHead.tsx';
import { timeUnder, useViewport, type Viewport, xOf } from './viewport.ts';

interface TierProps {
  readonly graph: Graph;
  readonly revision: number;
  readonly level: Level;
  /** Every speaker's name, in the order that gives their colours. */
  readonly everyone: readonly string[];
  readonly selected: ReadonlySet<ArcId>;
}

const NARROWEST_FIELD = 120;

export function Tier({ graph, revision, level, everyone, selected }: TierProps): ReactNode {
  const view = useViewport();
  const isHere = (arc: ArcId | null): ArcId | null =>
    graph.findArc(arc ?? -1)?.level === level.id ? arc : null;
  const hovered = useHover(({ arc }) => isHere(arc));
  const typing = useTyping(({ arc }) => isHere(arc));
  const boundary = useSelection((selection) => selection.boundary?.node);
  // The graph changes in place, and `revision` tells when.
  // eslint-disable-next-line react-hooks/exhaustive-deps
  const speakers = useMemo(() => laneSpeakers(graph, level, everyone), [graph, revision, level, everyone]);
  const layout = useMemo(() => layOutTier(graph, level, speakers, view), [graph, level, speakers, view]);
  const activeAt = useSelection((selection) =>
    selection.level === level.id ? speakers.indexOf(activeSpeaker(speakers)) : -1,
  );
  const picture = useMemo(() => {
    const colourOf = (speaker?: string): string =>
      speakerColour(speaker === undefined ? -1 : everyone.indexOf(speaker));
    return { graph, layout, width: view.width, colourOf, selected, hovered, boundary };
  }, [boundary, everyone, graph, hovered, layout, selected, view.width]);
  const activeLane = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // Scrolling under a pressed pointer would take the label from under it.
    if (!document.querySelector('.tier-canvas:active'))
      activeLane.current?.scrollIntoView({ block: 'nearest' });
  }, [activeAt]);

  const point = (event: PointerEvent<HTMLCanvasElement>): void => {
    usePointer.setState({ time: timeUnder(event.clientX, event.currentTarget), reading: null });
    if (event.buttons !== 0) return;
    const { box, node } = hitUnder(event, layout) ?? {};
    const arc = box?.placed.arc;
    hover(arc?.id ?? null);
    event.currentTarget.style.cursor =
      node !== undefined || (arc && arc.from === arc.to)
        ? 'col-resize'
        : arc?.label
          ? 'default'
          : 'crosshair';
    event.currentTarget.title = arc?.label ?? '';
  };
  const open = (event: MouseEvent<HTMLCanvasElement>): void => {
    const hit = hitUnder(event, layout);
    if (hit?.box) startTyping(hit.box.placed.arc.id);
    else if (hit && level.kind === 'event') markHere({ level, speaker: hit.lane.speaker });
  };

  const named =
    speakers.length > 1 ||
    labelsAreSpeakers(level) ||
    (speakers[0] !== undefined && level.speaker === undefined);
  const head = (
    <>
      {layout.lanes.map(({ speaker, top, height }) => {
        const active = activeAt >= 0 && speakers[activeAt] === speaker;
        const name = speaker ?? (labelsAreSpeakers(level) ? 'new speaker' : 'no speaker');
        return (
          <div
            key={speaker ?? ''}
            ref={active ? activeLane : undefined}
            className="lane-head"
            data-lane={speaker ?? ''}
            data-active={active || undefined}
            style={{
              top,
              height,
              borderRightColor: speaker === undefined ? undefined : picture.colourOf(speaker),
            }}
            onPointerDown={() => activate(level, speaker)}
          >
            {named && (
              <span className={speaker === undefined ? 'lane-name nobody' : 'lane-name'} title={name}>
                {name}
              </span>
            )}
          </div>
        );
      })}
      <TierHead level={level} />
    </>
  );
  const typed = typing === null ? null : graph.extentOf(typing);
  return (
    <div role="group" aria-label={`Tier ${level.name}`} className={named ? 'tier laned' : 'tier'}>
      <Row head={head} style={{ height: layout.height + 1 }}>
        {graph.placedCountOf(level.id) === 0 && (
          <span className="tier-hint">{hintFor(level, graph.sizeOf(level.id))}</span>
        )}
        <TierCanvas
          name={level.name}
          picture={picture}
          onPointerDown={(event) => pressTier(event, level, layout)}
          onPointerMove={point}
          onPointerLeave={() => {
            hover(null);
            clearPointer();
          }}
          onDoubleClick={open}
        />
        {typed && (
          <LabelField
            key={typed.arc.id}
            graph={graph}
            arc={typed.arc}
            style={fieldPlace(layout, typed, view)}
          />
        )}
      </Row>
    </div>
  );
}

function hintFor(level: Level, untimed: number): string {
  if (untimed > 0) return `${counted(untimed, 'label')} with no times: see Transcript or Hierarchy`;
  if (level.kind === 'timeless') return 'Timeless items show here once they have children with times';
  if (level.kind === 'event') return 'Double-click to add an event';
  return labelsAreSpeakers(level) ? 'Drag here to mark who speaks' : 'Drag here to add a label';
}

function fieldPlace(layout: TierLayout, { arc, start, end }: Placed, view: Viewport): CSSProperties {
  const left = Math.max(0, xOf(start, view));
  const width = Math.max(NARROWEST_FIELD, Math.min(view.width, xOf(end, view)) - left);
  const across = { left: Math.min(left, view.width - width), width };
  for (const { top, rowHeight, boxes } of layout.lanes) {
    const box = boxes.find(({ placed }) => placed.arc.id === arc.id);
    if (box) return { ...across, top: top + box.row * rowHeight, height: rowHeight };
  }
  return { ...across, top: 0, height: layout.lanes[0]?.rowHeight };
}
