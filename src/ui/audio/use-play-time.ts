import { useEffect, useState } from 'react';
import { playPosition, usePlayer } from './player.ts';

const UPDATE_MS = 80;

/** The time being heard, often enough for text to follow it; null when nothing plays. */
export function usePlayTime(): number | null {
  const playing = usePlayer((player) => player.playing);
  const [time, setTime] = useState<number | null>(null);
  useEffect(() => {
    if (!playing) return;
    const timer = setInterval(() => setTime(playPosition()), UPDATE_MS);
    return () => {
      clearInterval(timer);
      setTime(null);
    };
  }, [playing]);
  return time;
}
