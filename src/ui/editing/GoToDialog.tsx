import { type ReactNode, useState } from 'react';
import { reveal, withinRecording } from '../signal-view/viewport.ts';
import { FormDialog } from './FormDialog.tsx';
import { selectRange, useSelection } from './selection.ts';
import { parseSpan } from './times.ts';

export function GoToDialog(): ReactNode {
  const [text, setText] = useState('');
  const span = parseSpan(text);
  const go = (): void => {
    if (span) selectRange(withinRecording(span.start), withinRecording(span.end));
    reveal(useSelection.getState().range);
  };
  return (
    <FormDialog
      title="Go to a time"
      action="Go"
      ready={span !== undefined}
      onSubmit={go}
      note="A time, such as 83.5 or 1:23.5, moves the cursor. Two, such as 2.4-3.1, select the stretch between them."
    >
      <label>
        <span>Time</span>
        <input autoFocus value={text} onChange={({ target }) => setText(target.value)} />
      </label>
    </FormDialog>
  );
}
