import type { Span } from '../../graph/model.ts';
import { setChannel, useAudio } from '../audio/audio-store.ts';
import { play, playPosition, setLoop, setSpeed, stop, usePlayer } from '../audio/player.ts';
import type { Command } from '../commands/command.ts';
import { roundToView, useViewport } from '../signal-view/viewport.ts';
import { section } from './section.ts';
import { hasArcs, hasRange, selectRange, useSelection } from './selection.ts';
import { switching } from './view-commands.tsx';

/** Heard on each side of an event or a boundary. */
const CONTEXT_SECONDS = 0.25;

const playSpan = ({ start, end }: Span): void => play(start, end);

/** Plays the selection, or on from the cursor. Stopped again, the cursor stays where the sound ended. */
export function togglePlay(): void {
  const { range, boundary } = useSelection.getState();
  const instant = hasArcs() || boundary !== null;
  const heard = playPosition();
  if (heard !== null) {
    stop();
    if (!hasRange() && !instant) selectRange(roundToView(heard));
  } else if (hasRange()) playSpan(range);
  else if (instant) play(range.start - CONTEXT_SECONDS, range.start + CONTEXT_SECONDS);
  else play(range.start < (useAudio.getState().audio?.duration ?? 0) ? range.start : 0, Infinity);
}

function nextChannel(): void {
  const { audio, channel } = useAudio.getState();
  const next = channel === 'all' ? 0 : channel + 1;
  setChannel(next < (audio?.channels ?? 0) ? next : 'all');
}

const commands: Command[] = [
  ...section('Play', 'play', [
    { id: 'play.toggle', title: 'Play or stop', keys: ['Space'], run: togglePlay },
    {
      id: 'play.tab',
      title: 'Play or stop, by Tab',
      keys: { praat: ['Tab'] },
      scope: 'signal',
      unlisted: true,
      run: togglePlay,
    },
    {
      id: 'play.typing',
      title: 'Play or stop, while typing',
      keys: ['Shift+Enter'],
      whileTyping: true,
      unlisted: true,
      run: togglePlay,
    },
    {
      id: 'play.view',
      title: 'Play the view',
      keys: { praat: ['Shift+Space'], emu: ['R', 'Shift+Space'] },
      run: () => playSpan(useViewport.getState()),
    },
    {
      id: 'play.tabView',
      title: 'Play the view, by Tab',
      keys: { praat: ['Shift+Tab'] },
      scope: 'signal',
      unlisted: true,
      run: () => playSpan(useViewport.getState()),
    },
    {
      id: 'play.all',
      title: 'Play the whole recording',
      keys: { praat: ['Alt+P'], emu: ['F'] },
      run: () => play(0, Infinity),
    },
  ]),
  ...section('Play', 'manner', [
    {
      id: 'play.loop',
      title: 'Loop',
      keys: { praat: ['Alt+L'], emu: ['L'] },
      checked: () => usePlayer.getState().loop,
      run: () => setLoop(!usePlayer.getState().loop),
    },
    { id: 'play.follow', title: 'Follow the play head', ...switching('follow') },
    {
      id: 'play.slower',
      title: 'Slower',
      keys: ['Alt+,'],
      whileTyping: true,
      run: () => setSpeed(usePlayer.getState().speed - 0.25),
    },
    {
      id: 'play.faster',
      title: 'Faster',
      keys: ['Alt+.'],
      whileTyping: true,
      run: () => setSpeed(usePlayer.getState().speed + 0.25),
    },
    {
      id: 'play.channel',
      title: 'Next channel',
      keys: ['Alt+C'],
      enabled: () => (useAudio.getState().audio?.channels ?? 0) > 1,
      run: nextChannel,
    },
  ]),
];

export const playCommands = commands.map((command): Command => ({
  enabled: () => useAudio.getState().audio !== null,
  ...command,
}));
