import { releaseProxy, type Remote, wrap } from 'comlink';
import { watchLifeline } from './lifeline.ts';

/** The page's end of a worker. */
export interface Link<Api> {
  readonly remote: Remote<Api>;
  /** Ends the worker. Calls that it has not answered never settle. */
  end(): void;
}

/** `onDeath` is called at most once, if the worker ends without being told to. */
export function linkTo<Api>(worker: Worker, onDeath: () => void): Link<Api> {
  const remote = wrap<Api>(worker);
  const stopper = new AbortController();
  const end = (): void => {
    if (stopper.signal.aborted) return;
    // Comlink holds a worker until its proxy is collected, so no listener of the worker may lead back to the proxy.
    stopper.abort();
    remote[releaseProxy]();
    worker.terminate();
  };
  watchLifeline(worker, stopper.signal, () => {
    if (stopper.signal.aborted) return;
    end();
    onDeath();
  });
  return { remote, end };
}
