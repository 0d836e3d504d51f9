import { Fragment, type MouseEvent, type ReactNode } from 'react';
import { marksOn } from '../../graph/edits/metadata.ts';
import type { Arc } from '../../graph/model.ts';
import { type Paragraph, tokenOf } from '../../graph/paragraphs.ts';
import { subtypeOf } from '../../graph/roles.ts';
import { selectArcs, useSelection } from '../editing/selection.ts';
import { reveal } from '../signal-view/viewport.ts';
import { MARK_KINDS } from './mark-kinds.ts';
import type { Transcript } from './transcript-store.ts';

interface WordsProps {
  readonly transcript: Transcript;
  readonly paragraph: Paragraph;
  readonly heard: number | null;
  /** Words can be selected, and signs stand between them. Otherwise the text keeps its exact width. */
  readonly marking: boolean;
}

/** A paragraph's words, with their marks and the one that is being heard. */
export function Words({
  transcript: { graph, uses },
  paragraph: { words },
  heard,
  marking,
}: WordsProps): ReactNode {
  const selected = useSelection(({ arcs }) => (marking ? arcs : null));
  const [units, edits, fillers] = (['su', 'edit', 'filler'] as const).map((role) =>
    words.map((word) => marksOn(graph, word, role, uses)[0]),
  );
  const select = (event: MouseEvent, word: Arc, extending: boolean): void => {
    const anchor = extending ? words.findIndex(({ id }) => id === useSelection.getState().arcs[0]) : -1;
    const [from, to] = [anchor < 0 ? words.indexOf(word) : anchor, words.indexOf(word)];
    selectArcs(
      (from <= to ? words.slice(from, to + 1) : words.slice(to, from + 1).reverse()).map(({ id }) => id),
    );
    if (event.type === 'mousedown') reveal(useSelection.getState().range);
  };
  return words.map((word, at) => {
    const { start = 0, end = 0, basis } = graph.extentOf(word.id) ?? {};
    const [unit, edit, filler] = [units?.[at], edits?.[at], fillers?.[at]];
    const endsUnit =
      unit && unit.arc !== units?.[at + 1]?.arc && (at + 1 < words.length || unit.end <= end + 1e-6);
    const classes = [
      'word',
      edit && 'in-edit',
      filler && 'in-filler',
      endsUnit && 'ends-unit',
      basis === 'estimated' && 'untimed',
      heard !== null && start <= heard && heard < end && 'heard',
      selected?.includes(word.id) && 'selected',
    ];
    const subtype = unit && subtypeOf(unit.arc, 'su');
    return (
      <Fragment key={word.id}>
        {at > 0 && ' '}
        <span
          className={classes.filter(Boolean).join(' ')}
          title={
            marking
              ? ((edit && subtypeOf(edit.arc, 'edit')) ?? (filler && subtypeOf(filler.arc, 'filler')))
              : undefined
          }
          onMouseDown={marking ? (event) => select(event, word, event.shiftKey) : undefined}
          onMouseEnter={marking ? (event) => event.buttons === 1 && select(event, word, true) : undefined}
        >
          {tokenOf(word)}
        </span>
        {marking && edit && edit.arc !== edits?.[at + 1]?.arc && (
          <span className="mark-sign edit" title="Interruption point">
            *
          </span>
        )}
        {marking && endsUnit && (
          <span className="mark-sign" title={subtype}>
            {MARK_KINDS.find((kind) => kind.subtype === subtype)?.sign ?? '/'}
          </span>
        )}
      </Fragment>
    );
  });
}
