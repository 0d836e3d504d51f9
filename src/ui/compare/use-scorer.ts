import type { Remote } from 'comlink';
import { useEffect, useState } from 'react';
import { Cancelled } from '../../workers/client.ts';
import type { ScoringWorker } from '../../workers/scoring.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { scorer } from './live-scoring.ts';

/** What the scoring worker answers to `ask`, which should keep its identity until the answer may differ. */
export function useScorer<T>(ask: (worker: Remote<ScoringWorker>) => Promise<T>): T | undefined {
  const [answer, setAnswer] = useState<T>();
  useEffect(() => {
    let wanted = true;
    scorer.run(ask).then(
      (value) => wanted && setAnswer(value),
      (error: unknown) =>
        error instanceof Cancelled || notify(`Scoring failed: ${messageOf(error)}`, 'error'),
    );
    return () => void (wanted = false);
  }, [ask]);
  return answer;
}
