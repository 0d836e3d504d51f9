import { Pencil, Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { setSpeakerType, unlistSpeaker } from '../../graph/edits/speakers.ts';
import { speakersOf, speakersOn } from '../../graph/speakers.ts';
import { runCommand } from '../commands/registry.ts';
import { commit, useGraph } from '../editing/current.ts';
import { giveToSpeaker } from '../editing/marking.ts';
import { speakerColour } from '../editing/speaker-list.ts';
import { SpeakerDialog, SpeakerTypes } from '../editing/SpeakerDialog.tsx';
import { showDialog } from '../kit/dialogs.ts';
import './inspector.css';

export function SpeakersPanel(): ReactNode {
  const { graph } = useGraph('settled');
  const speakers = speakersOf(graph);
  const heard = new Set(graph.levels.flatMap((level) => speakersOn(graph, level)));
  return (
    <div className="inspector">
      {speakers.length === 0 && (
        <p className="soft">Select a stretch on a speaker tier and press 1, 2, 3… to say who speaks.</p>
      )}
      <ul className="speaker-list" aria-label="Speakers">
        {speakers.map((speaker, place) => {
          const { name, type = 'unknown' } = speaker;
          return (
            <li key={name}>
              <button
                type="button"
                className="speaker-key"
                style={{ borderColor: speakerColour(place), background: `${speakerColour(place)}40` }}
                aria-label={`Give the selection to speaker ${place + 1}, ${name}`}
                title={`Give the selection to ${name}`}
                onClick={() => giveToSpeaker(place + 1)}
              >
                {place < 9 && place + 1}
              </button>
              <span className="speaker-name" title={name}>
                {name}
              </span>
              <select
                aria-label={`Type of ${name}`}
                value={type}
                onChange={({ target }) =>
                  commit('Set speaker type', () => setSpeakerType(graph, name, target.value))
                }
              >
                <SpeakerTypes current={type} />
              </select>
              <button
                type="button"
                className="button icon"
                aria-label={`Rename or merge ${name}`}
                title="Rename or merge"
                onClick={() => showDialog(<SpeakerDialog speaker={speaker} />)}
              >
                <Pencil size={13} />
              </button>
              {!heard.has(name) && (
                <button
                  type="button"
                  className="button icon"
                  aria-label={`Remove ${name}`}
                  title="Remove this speaker, who has no labels"
                  onClick={() => commit('Remove speaker', () => unlistSpeaker(graph, name))}
                >
                  <X size={13} />
                </button>
              )}
            </li>
          );
        })}
      </ul>
      <button type="button" className="button quiet add-speaker" onClick={() => runCommand('speaker.add')}>
        <Plus size={14} /> Add speaker
      </button>
    </div>
  );
}
