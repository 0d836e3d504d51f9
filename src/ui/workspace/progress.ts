import { Cancelled } from '../../workers/client.ts';
import { useWorkspace } from './workspace-store.ts';

/** Shows long work with a bar and a Cancel button. The work calls `advance` after each step, which is where it stops. Gives whether it finished. */
export async function withProgress(
  title: string,
  total: number,
  work: (advance: () => void) => Promise<void>,
): Promise<boolean> {
  let [done, cancelled] = [0, false];
  const show = (): void =>
    useWorkspace.setState({ progress: { title, done, total, cancel: () => (cancelled = true) } });
  // Quick work should not make the bar flash.
  const timer = setInterval(show, 300);
  try {
    await work(() => {
      if (cancelled) throw new Cancelled();
      done++;
    });
    return true;
  } catch (error) {
    if (error instanceof Cancelled) return false;
    throw error;
  } finally {
    clearInterval(timer);
    if (useWorkspace.getState().progress?.title === title) useWorkspace.setState({ progress: null });
  }
}
