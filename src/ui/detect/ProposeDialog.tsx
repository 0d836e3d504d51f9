import type { ReactNode } from 'react';
import { FormDialog } from '../editing/FormDialog.tsx';
import { currentTranscript } from '../transcript/transcript-store.ts';
import { propose, useModel } from './models.ts';

export function ProposeDialog(): ReactNode {
  const own = useModel((state) => state.own);
  const { graph, uses } = currentTranscript();
  const hasWords = [...uses].some(
    ([{ id }, { role }]) => (role === 'word' || role === 'transcript') && graph.sizeOf(id) > 0,
  );
  const choose = async (file: File | undefined): Promise<void> => {
    if (file)
      useModel.setState({ own: { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) } });
  };
  return (
    <FormDialog
      title="Propose SUs, edits and fillers"
      action="Propose"
      ready={hasWords}
      onSubmit={() => void propose()}
      note={
        hasWords
          ? `The proposals become a separate annotation for you to review.${own ? '' : ' The English model was trained on the AMI Meeting Corpus (CC BY 4.0).'}`
          : 'This annotation has no words or transcript to mark.'
      }
    >
      <label>
        <span>Model</span>
        <select value={own ? 'own' : 'english'} onChange={() => useModel.setState({ own: null })}>
          <option value="english">English</option>
          {own && <option value="own">{own.name}</option>}
        </select>
      </label>
      <label>
        <span>Or a model file</span>
        <input type="file" onChange={({ target }) => void choose(target.files?.[0])} />
      </label>
    </FormDialog>
  );
}
