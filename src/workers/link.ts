import { releaseProxy, type Remote, wrap } from 'comlink';
import { watchLifeline } from './lifeline.ts';

/** The page's end of a worker. Calls that it can no longer answer fail, where Comlink's would hang. */
export interface Link<Api> {
  call<T>(ask: (remote: Remote<Api>) => Promise<T>): Promise<T>;
  isIdle(): boolean;
  /** Ends the worker. Calls that are waiting, and any later ones, fail with `cause`. */
  end(cause: Error): void;
}

/** `onDeath` is called at most once, if the worker ends without being told to. It must end the link. */
export function linkTo<Api>(worker: Worker, onDeath: () => void): Link<Api> {
  const remote = wrap<Api>(worker);
  const stopper = new AbortController();
  const { signal } = stopper;
  const waiting = new Set<(error: Error) => void>();
  watchLifeline(worker, signal, () => signal.aborted || onDeath());
  return {
    call: (ask) =>
      new Promise((resolve, reject) => {
        signal.throwIfAborted();
        void ask(remote)
          .finally(() => waiting.delete(reject))
          .then(resolve, reject);
        waiting.add(reject);
      }),
    isIdle: () => waiting.size === 0,
    end(cause) {
      if (signal.aborted) return;
      // Comlink holds a worker until its proxy is collected, so no listener of the worker may lead back to the proxy.
      stopper.abort(cause);
      remote[releaseProxy]();
      worker.terminate();
      for (const reject of waiting) reject(cause);
      waiting.clear();
    },
  };
}
