/** The compare view's part of the signal view. */
import {
  type MouseEvent,
  type ReactNode,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import type { Graph } from '../../graph/graph.ts';
import type { Span } from '../../graph/model.ts';
import { usesOf } from '../../graph/roles.ts';
import { speakersOn } from '../../graph/speakers.ts';
import type { Level, Role } from '../../graph/template.ts';
import { KIND_TITLES } from '../../scoring/report/tables.ts';
import type { Mark, RecordingScore } from '../../scoring/scorer.ts';
import type { Task } from '../../scoring/settings.ts';
import { useGraph } from '../editing/current.ts';
import { selectRange } from '../editing/selection.ts';
import { speakerColour, speakerNames } from '../editing/speaker-list.ts';
import { useAppearance } from '../kit/appearance.ts';
import { prepareCanvas, useSize } from '../kit/canvas.ts';
import { Row } from '../signal-view/Row.tsx';
import { hitUnder } from '../signal-view/tier-gestures.ts';
import { layOutTier } from '../signal-view/tier-layout.ts';
import { TierCanvas } from '../signal-view/TierCanvas.tsx';
import { focusOn } from '../signal-view/view-options.ts';
import { secondsPerPixel, timeUnder, useViewport } from '../signal-view/viewport.ts';
import { library } from '../workspace/session.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { KIND_LOOKS, useCompare } from './compare-store.ts';
import { drawDensity, drawErrors, ERROR_LANE_HEIGHT, ERROR_ROW_HEIGHT } from './draw-errors.ts';
import { goToMark, isSameMark } from './errors.ts';
import { boutsOnShow } from './live-scoring.ts';

const SCORED_ROLES: Record<Task, readonly Role[] | undefined> = {
  der: ['speaker'],
  wer: ['word', 'transcript'],
  mde: ['su', 'edit', 'filler', 'ip'],
  agreement: undefined,
};

function scoredLevels(graph: Graph, roles: readonly Role[] | undefined): Level[] {
  return [...usesOf(graph)].filter(([, { role }]) => roles?.includes(role) ?? true).map(([level]) => level);
}

export function ErrorDensity({ end }: Span): ReactNode {
  const marks = useCompare(({ details, system }) => details[system]?.marks);
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  useLayoutEffect(() => {
    const context = prepareCanvas(canvas.current, size);
    if (context && marks) drawDensity(context, marks, end, size);
  }, [end, marks, size]);
  return (
    <div className="signal-layer">
      <canvas ref={canvas} />
    </div>
  );
}

/** For each system: its labels, then its errors, next to the reference's tiers. */
export function CompareLanes(): ReactNode {
  const contest = useCompare((state) => state.contest);
  const details = useCompare((state) => state.details);
  const shownId = useWorkspace(({ current }) => current?.annotationId);
  const { graph } = useGraph();
  const { template } = graph;
  const task = contest?.job.task;
  useEffect(() => {
    const levels = task
      ? scoredLevels(graph, task === 'mde' ? ['word', ...(SCORED_ROLES.mde ?? [])] : SCORED_ROLES[task])
      : [];
    focusOn(levels.map(({ id }) => id));
    return () => focusOn([]);
  }, [graph, task, template]);
  if (!contest) return null;
  return boutsOnShow(contest).map((bout, at) => {
    const score = details[at];
    const other = bout.system === shownId ? bout.reference : bout.system;
    const name = (other === bout.reference ? contest.reference : contest.systems[at]?.name) ?? '';
    return score?.recording !== bout.recording ? null : (
      <div key={bout.key} className="compare-lanes" role="group" aria-label={`Lanes of ${name}`}>
        {other && <OtherTiers annotation={other} name={name} task={contest.job.task} score={score} />}
        <ErrorLane score={score} system={at} />
      </div>
    );
  });
}

function OtherTiers({
  annotation,
  name,
  task,
  score,
}: {
  annotation: string;
  name: string;
  task: Task;
  score: RecordingScore;
}): ReactNode {
  const [graph, setGraph] = useState<Graph>();
  useEffect(() => {
    let wanted = true;
    // The scorer has reported an annotation that cannot be read.
    library.editorOf(annotation).then(
      (editor) => wanted && setGraph(editor.graph),
      () => setGraph(undefined),
    );
    return () => void (wanted = false);
  }, [annotation]);
  const levels = useMemo(() => (graph ? scoredLevels(graph, SCORED_ROLES[task]) : []), [graph, task]);
  return (
    graph &&
    levels.map((level) => (
      <OtherTier
        key={level.id}
        graph={graph}
        level={level}
        name={levels.length > 1 ? level.name : name}
        score={score}
      />
    ))
  );
}

/** A tier that is only shown. A speaker has the lane order and the colour of the one they are mapped to. */
function OtherTier({
  graph,
  level,
  name,
  score,
}: {
  graph: Graph;
  level: Level;
  name: string;
  score: RecordingScore;
}): ReactNode {
  const view = useViewport();
  const everyone = speakerNames(useGraph().graph);
  const placeOf = (speaker: string | undefined): number => {
    const match = score.mapping.find(
      ({ reference, system }) =>
        [reference, system].includes(speaker ?? '') &&
        everyone.includes(speaker === system ? reference : system),
    );
    const twin = match
      ? speaker === match.system
        ? match.reference
        : match.system
      : score.mapping.length > 0
        ? ''
        : speaker;
    return everyone.indexOf(twin ?? '');
  };
  const named = speakersOn(graph, level).sort((a, b) => (placeOf(a) >>> 0) - (placeOf(b) >>> 0));
  const unassigned =
    named.length === 0 ||
    (level.role !== 'speaker' && level.speaker === undefined && graph.labelsOf(level.id, 'speaker').has(''));
  const layout = layOutTier(graph, level, unassigned ? [...named, undefined] : named, view);
  const colourOf = (speaker: string | undefined): string => speakerColour(placeOf(speaker));
  const select = (event: MouseEvent): void => {
    const placed = hitUnder(event, layout)?.box?.placed;
    selectRange(placed?.start ?? timeUnder(event.clientX, event.currentTarget), placed?.end);
  };
  const head = (
    <>
      {layout.lanes.map(({ speaker, top, height }) => (
        <div
          key={speaker ?? ''}
          className="lane-head"
          style={{ top, height, borderRightColor: speaker && colourOf(speaker) }}
        >
          <span className="lane-name" title={speaker}>
            {speaker}
          </span>
        </div>
      ))}
      <div className="tier-title">
        <span className="tier-name" title={name}>
          {name}
        </span>
      </div>
    </>
  );
  return (
    <Row head={head} className={named.length > 0 ? 'laned' : ''} style={{ height: layout.height + 1 }}>
      <TierCanvas name={name} picture={{ graph, layout, width: view.width, colourOf }} onClick={select} />
    </Row>
  );
}

function ErrorLane({ score, system }: { score: RecordingScore; system: number }): ReactNode {
  const view = useViewport();
  const current = useCompare((state) => (state.system === system ? state.mark : null));
  const dark = useAppearance((state) => state.dark);
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const context = prepareCanvas(canvas.current, { width: view.width, height: ERROR_LANE_HEIGHT });
    if (context) drawErrors(context, score, view, view.width, (mark) => isSameMark(current, mark));
  }, [current, dark, score, view]);

  const under = ({ clientX, clientY, currentTarget }: MouseEvent): { mark?: Mark; text: string } => {
    const time = timeUnder(clientX, currentTarget);
    const reach = 3 * secondsPerPixel();
    const row = Math.floor((clientY - currentTarget.getBoundingClientRect().top - 1) / ERROR_ROW_HEIGHT);
    const near = score.marks.filter(
      ({ kind, span }) =>
        kind !== 'correct' && span && span.start - reach <= time && time <= span.end + reach,
    );
    const mark = near.find(({ kind }) => kind !== 'correct' && KIND_LOOKS[kind].row === row) ?? near[0];
    if (mark && mark.kind !== 'correct')
      return {
        mark,
        text: `${KIND_TITLES[mark.kind]}: ${mark.reference?.text ?? '–'} → ${mark.system?.text ?? '–'}`,
      };
    const zone = score.unscored.find(({ start, end }) => start <= time && time <= end);
    return { text: zone ? `Not scored: ${zone.reason}` : '' };
  };
  return (
    <Row head={<span className="row-note">errors</span>} style={{ height: ERROR_LANE_HEIGHT + 1 }}>
      <canvas
        ref={canvas}
        className="tier-canvas"
        role="img"
        aria-label="Errors"
        style={{ width: view.width, height: ERROR_LANE_HEIGHT }}
        onMouseMove={(event) => void (event.currentTarget.title = under(event).text)}
        onClick={(event) => {
          const { mark } = under(event);
          if (mark) goToMark(mark, system);
        }}
      />
    </Row>
  );
}
