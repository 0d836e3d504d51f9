import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { HeldOut, TrainingProgress } from '../../detect/train.ts';
import { Dialog } from '../kit/Dialog.tsx';
import { closeDialog } from '../kit/dialogs.ts';
import { messageOf } from '../kit/notices.ts';
import { counted } from '../workspace/counted.ts';
import { download } from '../workspace/downloads.ts';
import { fellowAnnotations } from '../workspace/fellows.ts';
import './detect.css';
import { type ModelFile, trainOnCorpus, useModel } from './models.ts';

/** Fits the detectors to the user's own marks. Closing it ends the training. */
export function TrainDialog(): ReactNode {
  const [withAudio, setWithAudio] = useState(false);
  const [progress, setProgress] = useState<TrainingProgress>();
  const [result, setResult] = useState<{ readonly file: ModelFile; readonly heldOut: HeldOut }>();
  const [fault, setFault] = useState<string>();
  const control = useRef<AbortController>(null);
  useEffect(() => () => control.current?.abort(), []);
  const start = async (): Promise<void> => {
    control.current = new AbortController();
    setFault(undefined);
    setProgress({ stage: 'Gathering the annotations', done: 0 });
    try {
      const trained = await trainOnCorpus(withAudio, setProgress, control.current.signal);
      setResult(trained);
      if (trained) useModel.setState({ own: trained.file });
    } catch (error) {
      setFault(messageOf(error));
    }
    setProgress(undefined);
  };
  const footer = (
    <>
      <button type="button" className="button" onClick={closeDialog}>
        {result ? 'Done' : 'Cancel'}
      </button>
      {result ? (
        <button
          type="button"
          className="button primary"
          onClick={() => download({ blob: new Blob([result.file.bytes]), fileName: result.file.name })}
        >
          Save the model
        </button>
      ) : (
        <button
          type="button"
          className="button primary"
          disabled={progress !== undefined}
          onClick={() => void start()}
        >
          Train
        </button>
      )}
    </>
  );
  return (
    <Dialog title="Train on this corpus" width={480} footer={footer}>
      {result ? (
        <Errors heldOut={result.heldOut} />
      ) : (
        <>
          <p>
            Learns SUs, edits and fillers from your marks in{' '}
            {counted(fellowAnnotations().length, 'recording')}, in any language. Mark a recording completely,
            or not at all, for each kind.
          </p>
          <label>
            <input
              type="checkbox"
              checked={withAudio}
              disabled={progress !== undefined}
              onChange={({ target }) => setWithAudio(target.checked)}
            />{' '}
            Also learn from pitch and energy (slower)
          </label>
        </>
      )}
      {progress && !result && (
        <p className="training">
          <progress aria-label="Training" value={progress.done} /> {progress.stage}
        </p>
      )}
      {fault && (
        <p className="callout error" role="alert">
          {fault}
        </p>
      )}
    </Dialog>
  );
}

function Errors({ heldOut: { recordings, words, errors } }: { readonly heldOut: HeldOut }): ReactNode {
  return (
    <>
      <p>Propose now uses this model. Save it to use it in a later visit, or on the command line.</p>
      {errors.length === 0 ? (
        <p className="soft">There was too little to hold any out, so its error is not known.</p>
      ) : (
        <table className="held-out">
          <caption>
            Errors on {counted(words, 'word')} held out from {counted(recordings.length, 'recording')}
          </caption>
          <thead>
            <tr>
              <th>Task</th>
              <th>Events</th>
              <th>Errors</th>
              <th>Rate</th>
            </tr>
          </thead>
          <tbody>
            {errors.map(({ task, events, errors: count, rate }) => (
              <tr key={task}>
                <th>{task}</th>
                <td>{events}</td>
                <td>{count}</td>
                <td>{events > 0 ? `${rate.toFixed(1)}%` : '–'}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </>
  );
}
