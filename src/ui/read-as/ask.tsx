import type { Answer, Preview, Question } from '../../corpus/preview.ts';
import { closeDialog, showDialog, useDialog } from '../kit/dialogs.ts';
import { ReadAsDialog, type Reply } from './ReadAsDialog.tsx';

/** Asks how a file should be read. Closing the dialog leaves the file out. */
export function askHowToRead(
  name: string,
  question: Question,
  hasOthers: boolean,
  preview: (answer: Answer) => Promise<Preview>,
): Promise<Reply> {
  return new Promise((resolve) => {
    const onReply = (reply: Reply): void => {
      resolve(reply);
      closeDialog();
    };
    showDialog(<ReadAsDialog key={name} {...{ name, question, hasOthers, preview, onReply }} />);
    const stop = useDialog.subscribe(() => {
      stop();
      resolve({ forOthers: false });
    });
  });
}
