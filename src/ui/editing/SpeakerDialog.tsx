import { type ReactNode, useId, useState } from 'react';
import { inSequence } from '../../graph/edits/draft.ts';
import { addSpeaker, renameSpeaker, setSpeakerType } from '../../graph/edits/speakers.ts';
import { type Speaker, SPEAKER_TYPES } from '../../graph/model.ts';
import { commit, currentGraph } from './current.ts';
import { FormDialog } from './FormDialog.tsx';
import { freshSpeakerName } from './lane-edits.ts';
import { speakerNames } from './speaker-list.ts';

/** Adds a speaker or, given one, renames them, merges them into another, or sets their type. */
export function SpeakerDialog({ speaker }: { readonly speaker?: Speaker }): ReactNode {
  const [text, setText] = useState(() => speaker?.name ?? freshSpeakerName(currentGraph()));
  const [type, setType] = useState(speaker?.type ?? 'unknown');
  const list = useId();
  const name = text.trim();
  const others = speakerNames(currentGraph()).filter((other) => other !== speaker?.name);
  const taken = others.includes(name);
  const action = !speaker ? 'Add' : taken ? 'Merge' : 'Save';
  const submit = (): void => {
    const graph = currentGraph();
    const edits = [() => (speaker ? renameSpeaker(graph, speaker.name, name) : addSpeaker(graph, name))];
    if (type !== (speaker?.type ?? 'unknown')) edits.push(() => setSpeakerType(graph, name, type));
    commit(`${action} speaker`, () => inSequence(graph, edits));
  };
  const note = taken
    ? speaker
      ? `All labels of ${speaker.name} will go to ${name}.`
      : 'There is a speaker of that name already.'
    : speaker && 'To merge two speakers, give one the other’s name.';
  return (
    <FormDialog
      title={speaker ? 'Rename or merge speaker' : 'Add speaker'}
      action={action}
      ready={name !== '' && !(taken && !speaker)}
      note={note}
      onSubmit={submit}
    >
      <label>
        <span>Name</span>
        <input
          autoFocus
          list={list}
          value={text}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => setText(target.value)}
        />
      </label>
      <datalist id={list}>{speaker && others.map((other) => <option key={other} value={other} />)}</datalist>
      <label>
        <span>Type</span>
        <select value={type} onChange={({ target }) => setType(target.value)}>
          <SpeakerTypes current={type} />
        </select>
      </label>
    </FormDialog>
  );
}

/** NIST's speaker types as options, with the `current` one if a file brought another. */
export function SpeakerTypes({ current }: { readonly current: string }): ReactNode {
  return [...new Set([...SPEAKER_TYPES, current])].map((type) => (
    <option key={type} value={type}>
      {type.replace(/^adult_/, '')}
    </option>
  ));
}
