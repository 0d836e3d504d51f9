import type { ReactNode } from 'react';
import { focusWorkAfterClick } from '../kit/focus.ts';
import { setChannel, useAudio } from './audio-store.ts';
import { setSpeed, usePlayer } from './player.ts';

const SPEEDS = [0.5, 0.6, 0.75, 0.9, 1, 1.25, 1.5, 1.75, 2];

export function SpeedSelect(): ReactNode {
  const speed = usePlayer((state) => state.speed);
  const silent = useAudio(({ audio }) => audio === null);
  return (
    <select
      aria-label="Speed"
      title="Speed of playback; the pitch is kept"
      disabled={silent}
      value={speed}
      onChange={({ target }) => {
        setSpeed(Number(target.value));
        focusWorkAfterClick();
      }}
    >
      {[...new Set([...SPEEDS, speed])]
        .sort((a, b) => a - b)
        .map((choice) => (
          <option key={choice} value={choice}>
            {Number(choice.toFixed(2))}×
          </option>
        ))}
    </select>
  );
}

export function ChannelSelect(): ReactNode {
  const count = useAudio(({ audio }) => audio?.channels ?? 0);
  const channel = useAudio((state) => state.channel);
  if (count < 2) return null;
  return (
    <select
      aria-label="Audio channel"
      title="The channel that is seen and heard"
      value={channel}
      onChange={({ target }) => {
        setChannel(target.value === 'all' ? 'all' : Number(target.value));
        focusWorkAfterClick();
      }}
    >
      <option value="all">All channels</option>
      {Array.from({ length: count }, (_, index) => (
        <option key={index} value={index}>
          Channel {index + 1}
        </option>
      ))}
    </select>
  );
}
