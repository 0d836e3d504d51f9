import type { ReactNode } from 'react';
import { moveBoundary, setTimes } from '../../graph/edits/boundaries.ts';
import { inSequence } from '../../graph/edits/draft.ts';
import { setAttribute } from '../../graph/edits/labels.ts';
import { assignSpeaker } from '../../graph/edits/speakers.ts';
import type { Graph } from '../../graph/graph.ts';
import { type Arc, attributeOf, type Seconds, tidyTime } from '../../graph/model.ts';
import { speakerOf } from '../../graph/speakers.ts';
import { runCommand } from '../commands/registry.ts';
import { commit, useGraph } from '../editing/current.ts';
import { retype } from '../editing/lane-edits.ts';
import { type Boundary, selectedArcs, selectRange, useSelection } from '../editing/selection.ts';
import { speakerNames } from '../editing/speaker-list.ts';
import { parseTime } from '../editing/times.ts';
import { withinRecording } from '../signal-view/viewport.ts';
import { attributeNames, choicesFor, confidenceFault } from './attributes.ts';
import { Field } from './Field.tsx';
import './inspector.css';

/** The exact times and attributes of whatever is selected. */
export function Inspector(): ReactNode {
  const { graph } = useGraph('settled');
  const boundary = useSelection((selection) => selection.boundary);
  // It follows the selected labels but not the range, which changes with every frame of a drag.
  useSelection((selection) => selection.arcs);
  const arcs = selectedArcs();
  const [first] = arcs;
  if (first) return <ArcFields key={`${first.id} ${arcs.length}`} graph={graph} first={first} arcs={arcs} />;
  if (boundary && graph.findNode(boundary.node))
    return <BoundaryFields key={boundary.node} graph={graph} boundary={boundary} />;
  return <RangeFields />;
}

function RangeFields(): ReactNode {
  const range = useSelection((selection) => selection.range);
  return (
    <div className="inspector">
      <div className="fields">
        <TimeField
          name="Start"
          time={range.start}
          onCommit={(time) => selectRange(withinRecording(time), withinRecording(Math.max(time, range.end)))}
        />
        <TimeField
          name="End"
          time={range.end}
          onCommit={(time) =>
            selectRange(withinRecording(Math.min(time, range.start)), withinRecording(time))
          }
        />
      </div>
      <p className="soft">Select a label to edit its times, speaker and attributes.</p>
    </div>
  );
}

interface TimeFieldProps {
  readonly name: string;
  readonly time: Seconds;
  /** The time is worked out, not measured. */
  readonly inferred?: boolean;
  readonly disabled?: boolean;
  readonly onCommit: (time: Seconds) => void;
}

function TimeField({ name, time, inferred, disabled, onCommit }: TimeFieldProps): ReactNode {
  return (
    <Field
      name={name}
      value={inferred ? '' : String(tidyTime(time))}
      placeholder={inferred ? `≈ ${time.toFixed(3)}` : undefined}
      disabled={disabled}
      check={(text) => (parseTime(text) === undefined ? 'Give a time in seconds, such as 1.25.' : undefined)}
      onCommit={(text) => onCommit(parseTime(text) ?? time)}
    />
  );
}

function ArcFields({ graph, first, arcs }: { graph: Graph; first: Arc; arcs: readonly Arc[] }): ReactNode {
  const level = graph.level(first.level);
  const ids = arcs.map(({ id }) => id);
  const common = (read: (arc: Arc) => string | undefined): string | undefined => {
    const value = read(first) ?? '';
    return arcs.every((arc) => (read(arc) ?? '') === value) ? value : undefined;
  };
  return (
    <div className="inspector fields">
      <Field
        name="Label"
        value={common((arc) => arc.label)}
        choices={level.legalLabels}
        onCommit={(text) =>
          commit('Type label', () =>
            inSequence(
              graph,
              ids.map((id) => () => retype(graph, id, text)),
            ),
          )
        }
      />
      {arcs.length === 1 && <ArcTimes graph={graph} arc={first} />}
      <Field
        name="Speaker"
        value={common((arc) => speakerOf(arc, graph.level(arc.level)))}
        choices={speakerNames(graph)}
        onCommit={(name) => commit('Assign speaker', () => assignSpeaker(graph, ids, name.trim()))}
      />
      {attributeNames(level, arcs).map((name) => (
        <Field
          key={name}
          name={name.replace(/^./, (letter) => letter.toUpperCase())}
          value={common((arc) => attributeOf(arc.attributes, name))}
          choices={choicesFor(graph, level, name)}
          check={name === 'confidence' ? confidenceFault : undefined}
          onCommit={(text) => commit(`Set ${name}`, () => setAttribute(graph, ids, name, text))}
        />
      ))}
    </div>
  );
}

function ArcTimes({ graph, arc }: { graph: Graph; arc: Arc }): ReactNode {
  const extent = graph.extentOf(arc.id);
  if (!extent) return null;
  const { start, end, basis } = extent;
  const disabled = basis === 'derived';
  const set = (node: number, time: Seconds, from: Seconds, to: Seconds): void =>
    void commit('Set time', () =>
      basis === 'measured' ? setTimes(graph, arc.id, from, to) : moveBoundary(graph, node, time),
    );
  if (arc.from === arc.to)
    return <TimeField name="Time" time={start} onCommit={(time) => set(arc.from, time, time, time)} />;
  return (
    <>
      <TimeField
        name="Start"
        time={start}
        inferred={graph.timeOf(arc.from) === null}
        disabled={disabled}
        onCommit={(time) => set(arc.from, time, time, end)}
      />
      <TimeField
        name="End"
        time={end}
        inferred={graph.timeOf(arc.to) === null}
        disabled={disabled}
        onCommit={(time) => set(arc.to, time, start, time)}
      />
      <TimeField
        name="Duration"
        time={end - start}
        inferred={basis !== 'measured'}
        disabled={basis !== 'measured'}
        onCommit={(length) => set(arc.to, start + length, start, tidyTime(start + length))}
      />
    </>
  );
}

function BoundaryFields({ graph, boundary: { node } }: { graph: Graph; boundary: Boundary }): ReactNode {
  const sharers = graph.arcsAt(node);
  const tiers = new Set(sharers.map((arc) => graph.level(arc.level).name));
  return (
    <div className="inspector">
      <div className="fields">
        <TimeField
          name="Time"
          time={graph.boundsOf(node).estimate ?? 0}
          inferred={graph.timeOf(node) === null}
          onCommit={(time) => commit('Move boundary', () => moveBoundary(graph, node, time))}
        />
      </div>
      <p className="soft">
        {sharers.length > 1
          ? `Shared by ${sharers.length} labels on ${[...tiers].join(', ')}.`
          : 'No other label shares this boundary.'}
      </p>
      <div className="inspector-actions">
        <button type="button" className="button" onClick={() => runCommand('edit.join')}>
          Join
        </button>
        <button
          type="button"
          className="button"
          disabled={sharers.length < 2}
          onClick={() => runCommand('edit.unjoin')}
        >
          Unjoin
        </button>
      </div>
    </div>
  );
}
