import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import type { Arc } from '../../graph/model.ts';
import { play } from '../audio/player.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { useGraph } from '../editing/current.ts';
import { commitAll } from '../editing/history.ts';
import { selectArcs, useSelection } from '../editing/selection.ts';
import { reveal } from '../signal-view/viewport.ts';
import { MARK_KINDS, ROLE_TITLES } from '../transcript/mark-kinds.ts';
import { currentTranscript } from '../transcript/transcript-store.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import './detect.css';
import { attach } from './feature.tsx';
import { PROPOSED_FOR } from './provenance.ts';
import { accept, pendingProposals, reject, type Verdict, wordingOf } from './review.ts';

const WORDS_SHOWN = 6;
/** Heard on each side of the words in question. */
const CONTEXT_SECONDS = 1;

const textOf = (words: readonly Arc[]): string => words.map(({ label }) => label).join(' ');

/** The model's proposals one by one, the least confident first. */
export function ReviewPanel(): ReactNode {
  const { graph } = useGraph('settled');
  const current = useWorkspace((state) => state.current);
  const transcript = currentTranscript();
  const pending = useMemo(() => pendingProposals(transcript), [transcript]);
  const [wanted, setWanted] = useState(0);
  const place = Math.max(0, Math.min(wanted, pending.length - 1));
  const proposal = pending[place];
  const wording = useMemo(() => proposal && wordingOf(transcript, proposal), [proposal, transcript]);
  const own = current?.recording.annotations.find(({ name }) => name === graph.header.extras[PROPOSED_FOR]);
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => element.current?.focus(), [graph]);

  // An SU's proposal is its end, so its last word stands for it.
  const focus = (proposal?.role === 'su' ? wording?.words.slice(-1) : wording?.words)
    ?.map(({ id }) => id)
    .join();
  useEffect(() => {
    if (!focus || !element.current?.contains(document.activeElement)) return;
    selectArcs(focus.split(',').map(Number));
    const { range } = useSelection.getState();
    reveal(range);
    play(range.start - CONTEXT_SECONDS, range.end + CONTEXT_SECONDS);
  }, [focus]);
  useEffect(() => {
    const decide = async (title: string, verdict: Verdict): Promise<void> => {
      if (!proposal || !wording || !current) return;
      const [forProposals, forOwn] = verdict(proposal, wording);
      element.current?.focus();
      await commitAll(
        title,
        new Map([[current.annotationId, forProposals], ...(own ? [[own.id, forOwn] as const] : [])]),
      );
    };
    attach({
      accept: () => decide('Accept proposal', accept),
      reject: () => decide('Reject proposal', reject),
      step: (step) => setWanted(place + step),
    });
    return () => attach(undefined);
  }, [current, own, place, proposal, wording]);

  const kind = MARK_KINDS.find(({ subtype }) => subtype === proposal?.arc.label);
  return (
    <div
      ref={element}
      className="review"
      role="group"
      aria-label="Review of proposals"
      data-keys="review"
      tabIndex={0}
    >
      <p className="soft" role="status">
        {pending.length > 0
          ? `${place + 1} of ${pending.length} made by a model`
          : 'No proposals are left to review.'}
      </p>
      {proposal && wording && (
        <>
          <p>
            <b>{ROLE_TITLES[proposal.role]}</b>: {kind?.title.toLowerCase() ?? proposal.arc.label},{' '}
            {Math.round(proposal.confidence * 100)}% sure
          </p>
          <blockquote dir="auto">
            {proposal.role === 'su' ? (
              <>
                {textOf(wording.words.slice(-WORDS_SHOWN))} <mark>{kind?.sign ?? '/'}</mark>
              </>
            ) : (
              <>
                {textOf(wording.before.slice(-WORDS_SHOWN))} <mark>{textOf(wording.words)}</mark>
              </>
            )}{' '}
            {textOf(wording.after.slice(0, WORDS_SHOWN))}
          </blockquote>
          <div>
            <CommandButton id="review.accept" icon={<kbd>Y</kbd>} label="Accept" />
            <CommandButton id="review.reject" icon={<kbd>N</kbd>} label="Reject" />
            <CommandButton id="review.next" className="quiet" label="Skip" />
          </div>
        </>
      )}
      {own && (
        <p className="soft">
          What you accept is also added to “{own.name}”, where that has the same words and no such mark.
        </p>
      )}
    </div>
  );
}
