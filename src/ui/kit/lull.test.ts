import { afterEach, expect, test, vi } from 'vitest';
import { lull, watchGestures } from './lull.ts';

afterEach(() => vi.useRealTimers());

test('background work waits for a gesture to end, but not for a hover, and not for ever', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'performance'] });
  const view = new EventTarget();
  watchGestures(view);
  /** How long `lull` waits while the pointer moves for so long. */
  const waitUnder = async (buttons, length) => {
    const began = performance.now();
    const move = () => view.dispatchEvent(Object.assign(new Event('pointermove'), { buttons }));
    move();
    const waited = lull().then(() => performance.now() - began);
    for (let time = 0; time < length + 1000; time += 50) {
      await vi.advanceTimersByTimeAsync(50);
      if (time < length) move();
    }
    return waited;
  };
  expect(await waitUnder(0, 500)).toBe(0);
  expect(await waitUnder(1, 500)).toBe(1000);
  expect(await waitUnder(1, 8000)).toBe(5000);
});
