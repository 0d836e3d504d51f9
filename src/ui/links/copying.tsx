import { useSelection } from '../editing/selection.ts';
import { Dialog } from '../kit/Dialog.tsx';
import { showDialog } from '../kit/dialogs.ts';
import { notify } from '../kit/notices.ts';
import { useSearch } from '../search/search-store.ts';
import { usePanels } from '../shell/panels.ts';
import { useViewport } from '../signal-view/viewport.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { printLink } from './link.ts';

export async function copyLink(): Promise<void> {
  const { current } = useWorkspace.getState();
  if (!current) return;
  const { name, annotations } = current.recording;
  const { range } = useSelection.getState();
  const view = useViewport.getState();
  const isInSight = range.end > 0 && range.end >= view.start && range.start <= view.end;
  const fragment = printLink({
    recording: name,
    annotation:
      annotations.length > 1 ? annotations.find(({ id }) => id === current.annotationId)?.name : undefined,
    time: isInSight ? range : view,
    query: usePanels.getState().companion === 'search' ? useSearch.getState().results?.query : undefined,
  });
  // Without the query, whose token lets its holder write to the served files.
  const link = location.origin + location.pathname + fragment;
  try {
    await navigator.clipboard.writeText(link);
    notify('The link is copied. It names the place, and holds no audio or labels.');
  } catch {
    showDialog(
      <Dialog title="Link to this place" width={620}>
        <div className="fields">
          <label>
            <span>Copy this link</span>
            <input autoFocus readOnly value={link} onFocus={({ target }) => target.select()} />
          </label>
        </div>
      </Dialog>,
    );
  }
}
