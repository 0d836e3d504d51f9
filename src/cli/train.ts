import { resolve } from 'node:path';
import { writeModel } from '../detect/model-file.ts';
import { DetectorError } from '../detect/model.ts';
import { FEWEST_MARKS } from '../detect/study.ts';
import { type HeldOut, train, type TrainingProgress, type TrainingRecording } from '../detect/train.ts';
import { audioBeside, readSpeech, type SpeechFlags } from './detect-inputs.ts';
import { EXIT, Failure, tell } from './failure.ts';
import { counted, isFolder } from './inputs.ts';
import { writeOutput } from './output.ts';

export interface TrainFlags extends SpeechFlags {
  readonly out: string;
  readonly holdOut: boolean;
}

export async function trainOnFiles(paths: readonly string[], flags: TrainFlags): Promise<void> {
  const { out, holdOut } = flags;
  if (isFolder(out) || paths.some((path) => path !== '-' && resolve(path) === resolve(out)))
    throw new Failure(`--out ${out}: name a file that is not an input`, EXIT.badUsage);
  const recordings: TrainingRecording[] = [];
  for (const found of readSpeech(paths, flags))
    recordings.push({ ...found, audio: flags.audio ? await audioBeside(found) : undefined });
  let told = '';
  const onProgress = ({ stage, done }: TrainingProgress): void => {
    if (stage !== told) tell(`${Math.round(100 * done)}%`.padStart(4) + ` ${(told = stage)}`);
  };
  const { model, heldOut } = await train(recordings, { onProgress, holdOut }).catch((error: unknown) => {
    throw error instanceof DetectorError ? new Failure(`${paths.join(', ')}: ${error.message}`) : error;
  });
  writeOutput(out, writeModel(model));
  const { about } = model;
  const unmarked = recordings.length - about.recordings;
  if (unmarked > 0) tell(`warning: left out ${counted(unmarked, 'recording')} with no marks on words`);
  for (const role of ['edit', 'filler'] as const)
    if (!model[role])
      tell(`warning: with fewer than ${FEWEST_MARKS} ${role}s to learn from, the model proposes none`);
  const sound = about.usesAudio ? 'with' : 'without';
  const lines = [
    `Trained on ${counted(about.words, 'word')} in ${counted(about.recordings, 'recording')}, ${sound} pitch and energy.`,
    ...tableOf(heldOut),
  ];
  if (out === '-') lines.forEach(tell);
  else process.stdout.write(`${lines.join('\n')}\n`);
}

function tableOf({ recordings, words, errors }: HeldOut): string[] {
  if (errors.length === 0) return [];
  const row = (task: string, ...cells: (string | number)[]): string =>
    task.padEnd(12) + cells.map((cell) => String(cell).padStart(8)).join('');
  return [
    `Errors on ${counted(words, 'word')} held out, from ${counted(recordings.length, 'recording')}:`,
    row('Task', 'Events', 'Errors', 'Rate'),
    ...errors.map(({ task, events, errors: wrong, rate }) => row(task, events, wrong, `${rate.toFixed(1)}%`)),
  ];
}
