import type { Mount } from '../../corpus/mount.ts';
import type { Answer, Preview, Question } from '../../corpus/preview.ts';
import type { Reading } from '../../corpus/reading.ts';
import type { Source } from '../../corpus/source.ts';
import { inFormatsWorker } from '../../workers/formats-client.ts';
import { forWorker, readIn } from './mounts.ts';
import { useWorkspace } from './workspace-store.ts';

const LEFT_OUT: Reading = { recognised: true, parts: [], diagnostics: [] };

/** Reads the files of one opening, and asks the user about those that do not tell how. */
export function askingReader(
  mount: Mount,
  hasOthers: boolean,
  signal: AbortSignal,
): (source: Source) => Promise<Reading> {
  const standing = new Map<Question, Answer | undefined>();
  return async ({ name, content, inFolder }) => {
    const blob = await content();
    const reading = await readIn(mount, name, blob, signal);
    const { question } = reading;
    // A folder holds all sorts of files, which are passed over.
    if (!question || (inFolder && question === 'format')) return reading;
    let answer = standing.get(question);
    if (!standing.has(question)) {
      useWorkspace.setState({ progress: null });
      const preview = (options: Answer): Promise<Preview> =>
        inFormatsWorker((worker) => worker.preview(name, blob, forWorker(mount), options));
      const reply = await (
        await import('../read-as/ask.tsx')
      ).askHowToRead(name, question, hasOthers, preview);
      answer = reply.answer;
      if (reply.forOthers) standing.set(question, answer);
    }
    return answer ? readIn(mount, name, blob, signal, answer) : LEFT_OUT;
  };
}
