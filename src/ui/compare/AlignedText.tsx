import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactNode, useEffect, useMemo, useRef } from 'react';
import type { Span } from '../../graph/model.ts';
import { KIND_TITLES } from '../../scoring/report/tables.ts';
import type { Mark } from '../../scoring/scorer.ts';
import { usePlayTime } from '../audio/use-play-time.ts';
import { clockTime } from '../editing/times.ts';
import { useSize } from '../kit/canvas.ts';
import { KIND_LOOKS, useCompare } from './compare-store.ts';
import { goToMark, isSameMark } from './errors.ts';
import { leadOf, stackLines } from './stacking.ts';

const ROW_HEIGHT = 20;
const LINE_GAP = 9;
const MARGIN = 215;
/** Of the monospaced font, in pixels. */
const CHARACTER_WIDTH = 7.4;

/** The reference with each system's words under it. It follows playback. */
export function AlignedText(): ReactNode {
  const { details, contest, mark: current, system: chosen } = useCompare();
  const scroller = useRef<HTMLDivElement>(null);
  const room = Math.max(20, Math.floor((useSize(scroller).width - MARGIN) / CHARACTER_WIDTH));
  const lines = useMemo(
    () =>
      stackLines(
        details.map(({ marks }) => marks),
        room,
      ),
    [details, room],
  );
  const height = (details.length + 1) * ROW_HEIGHT + LINE_GAP;
  const list = useVirtualizer({
    count: lines.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => height,
    overscan: 3,
  });
  useEffect(() => list.measure(), [height, list]);
  const time = usePlayTime();
  const isHeard = (span: Span | null | undefined): boolean =>
    time !== null && !!span && span.start <= time && time < span.end;
  const marked = useMemo(
    () =>
      current
        ? lines.findIndex(({ stacks }) =>
            stacks.some((stack) => stack[chosen] && isSameMark(current, stack[chosen])),
          )
        : -1,
    [chosen, current, lines],
  );
  const followed =
    time === null || isHeard(lines[marked]?.span) ? -1 : lines.findIndex(({ span }) => isHeard(span));
  useEffect(() => void (marked >= 0 && list.scrollToIndex(marked)), [list, marked]);
  useEffect(() => void (followed >= 0 && list.scrollToIndex(followed)), [followed, list]);

  const word = (mark: Mark | undefined, system: number): ReactNode => {
    if (!mark) return <span key={system} />;
    const { kind } = mark;
    return (
      <span
        key={system}
        className={`aligned-word ${kind}`}
        aria-current={(system === chosen && isSameMark(current, mark)) || undefined}
        title={kind === 'correct' ? undefined : KIND_TITLES[kind]}
        style={kind === 'correct' ? undefined : { background: `${KIND_LOOKS[kind].colour}40` }}
        onClick={() => goToMark(mark, system)}
      >
        {mark.system?.text ?? (kind === 'correct' ? '' : '–')}
      </span>
    );
  };
  return (
    <div ref={scroller} className="aligned-text" role="region" aria-label="Aligned transcript" tabIndex={0}>
      <div style={{ height: list.getTotalSize(), paddingTop: list.getVirtualItems()[0]?.start }}>
        {list.getVirtualItems().map(({ index }) => {
          const { heading, stacks = [], span } = lines[index] ?? {};
          return (
            <div
              key={index}
              className={heading === undefined ? 'aligned-line' : 'aligned-line first'}
              style={{ height }}
            >
              <div className="aligned-heading">
                <b title={heading}>{heading}</b>
                <span>{span && clockTime(span.start, 1)}</span>
              </div>
              <div className="aligned-names">
                <span>reference</span>
                {contest?.systems.map(({ name }, at) => (
                  <span key={at} title={name}>
                    {name}
                  </span>
                ))}
              </div>
              {stacks.map((stack, at) => {
                const lead = stack[chosen] ?? leadOf(stack);
                return (
                  <div key={at} className={isHeard(lead?.span) ? 'aligned-stack heard' : 'aligned-stack'}>
                    <span
                      className="aligned-word"
                      onClick={() => lead && goToMark(lead, stack.indexOf(lead))}
                    >
                      {lead?.reference?.text}
                    </span>
                    {stack.map(word)}
                  </div>
                );
              })}
            </div>
          );
        })}
      </div>
    </div>
  );
}
