import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { sentencesOf } from '../../graph/clean-reading.ts';
import { type Paragraph, textOf } from '../../graph/paragraphs.ts';
import { usePlayTime } from '../audio/use-play-time.ts';
import { useSelection } from '../editing/selection.ts';
import { speakerColour, speakerNames } from '../editing/speaker-list.ts';
import { keyOf, type Transcript, useTranscript } from './transcript-store.ts';
import { TurnHead } from './TurnHead.tsx';
import { TurnText } from './TurnText.tsx';
import { Words } from './Words.tsx';

/** The turns, of which only those in view exist. They follow playback and the selection, except while one is typed in. */
export function Paragraphs({ transcript }: { readonly transcript: Transcript }): ReactNode {
  const { graph, paragraphs, uses } = transcript;
  const { mode, wanted } = useTranscript();
  const scroller = useRef<HTMLDivElement>(null);
  const [focused, setFocused] = useState<number>();
  const heard = usePlayTime();
  const time = useSelection(({ range }) => (range.start + range.end) / 2);
  const placeOf = (key: number | undefined): number =>
    key === undefined ? -1 : paragraphs.findIndex((paragraph) => keyOf(paragraph) === key);
  const pinned = [placeOf(wanted?.key), placeOf(focused)].filter((place) => place >= 0);
  const list = useVirtualizer({
    count: paragraphs.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => 52,
    overscan: 4,
    // The turn being typed in must not be taken away when it is scrolled out of view.
    rangeExtractor: (range) =>
      [...new Set([...defaultRangeExtractor(range), ...pinned])].sort((a, b) => a - b),
  });
  const holds = ({ start, end }: Paragraph, moment: number): boolean => start <= moment && moment < end;
  const followed =
    focused === undefined ? paragraphs.findLastIndex((paragraph) => holds(paragraph, heard ?? time)) : -1;
  useEffect(() => void (followed >= 0 && list.scrollToIndex(followed)), [followed, list]);
  const everyone = speakerNames(graph);

  const bodyOf = (paragraph: Paragraph, sounding: number | null): ReactNode => {
    if (mode === 'Text') return <TurnText transcript={transcript} paragraph={paragraph} heard={sounding} />;
    if (mode === 'Cleaned')
      return (
        <p dir="auto">
          {sentencesOf(graph, paragraph, uses)
            .map(({ text }) => text)
            .join(' ')}
        </p>
      );
    return (
      <p dir="auto">
        {paragraph.words.length > 0 ? (
          <Words transcript={transcript} paragraph={paragraph} heard={sounding} marking />
        ) : (
          <span className="soft">{textOf(paragraph)}</span>
        )}
      </p>
    );
  };
  return (
    <div
      ref={scroller}
      className={`paragraphs ${mode.toLowerCase()}`}
      role="group"
      aria-label="Turns"
      tabIndex={0}
      data-keys={mode === 'Marks' ? 'marking' : 'transcript'}
    >
      <div style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index, start: top }) => {
          const paragraph = paragraphs[index];
          if (!paragraph) return null;
          const { speaker, overlaps } = paragraph;
          const sounding = heard !== null && holds(paragraph, heard) ? heard : null;
          const place = everyone.indexOf(speaker ?? '');
          return (
            <div
              key={keyOf(paragraph)}
              ref={list.measureElement}
              data-index={index}
              className={overlaps ? 'paragraph overlapping' : 'paragraph'}
              aria-current={sounding !== null || (heard === null && holds(paragraph, time)) || undefined}
              style={{ top, borderLeftColor: speakerColour(place) }}
              onFocus={() => mode === 'Text' && setFocused(keyOf(paragraph))}
              onBlur={() => setFocused(undefined)}
            >
              <TurnHead transcript={transcript} paragraph={paragraph} />
              {bodyOf(paragraph, sounding)}
            </div>
          );
        })}
      </div>
    </div>
  );
}
