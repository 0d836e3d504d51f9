import { type ReactNode, useState } from 'react';
import { fellowAnnotations } from '../workspace/fellows.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';

/** The choice between this annotation and the whole corpus: the ids chosen, and the field that chooses. */
export function useScope(wholeAtFirst = false): {
  readonly annotations: readonly string[];
  readonly field: ReactNode;
} {
  const [scopes] = useState(() => ({
    one: [useWorkspace.getState().current?.annotationId ?? ''],
    all: fellowAnnotations().map(({ annotation }) => annotation),
  }));
  const [whole, setWhole] = useState(wholeAtFirst);
  const field = scopes.all.length > 1 && (
    <label>
      <span>Apply to</span>
      <select value={whole ? 'all' : 'one'} onChange={({ target }) => setWhole(target.value === 'all')}>
        <option value="one">This recording</option>
        <option value="all">All {scopes.all.length} recordings</option>
      </select>
    </label>
  );
  return { annotations: whole ? scopes.all : scopes.one, field };
}
