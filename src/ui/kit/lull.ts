/** Lets long background work give way to the user's hands, where there are few cores to share. */

/** Longer than the gap between two keys, or between a click and what follows it. */
const LULL_MS = 500;
/** Work goes on now and then even under a gesture that never ends. */
const LONGEST_WAIT_MS = 5000;

let lastGesture = -Infinity;

export function watchGestures(view: Window): void {
  const note = (): void => void (lastGesture = performance.now());
  const options = { capture: true, passive: true };
  for (const type of ['wheel', 'keydown', 'input', 'pointerdown']) view.addEventListener(type, note, options);
  view.addEventListener('pointermove', ({ buttons }) => buttons !== 0 && note(), options);
}

/** Settles once the user is not dragging, scrolling or typing. */
export async function lull(): Promise<void> {
  const began = performance.now();
  while (performance.now() - lastGesture < LULL_MS && performance.now() - began < LONGEST_WAIT_MS)
    await new Promise((resolve) => setTimeout(resolve, LULL_MS / 5));
}
