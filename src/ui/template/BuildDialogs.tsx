import { type ReactNode, useMemo, useState } from 'react';
import { Damage } from '../../formats/diagnostics.ts';
import { type Dictionary, readDictionary } from '../../formats/dictionary.ts';
import { type Change, NO_CHANGE } from '../../graph/change.ts';
import type { Edit } from '../../graph/editor.ts';
import { guessLevelPairs, linkByTime } from '../../graph/edits/auto-link.ts';
import { changeKind } from '../../graph/edits/retemplate.ts';
import { subdivide, wordsIn } from '../../graph/edits/subdivide.ts';
import { commit, currentGraph } from '../editing/current.ts';
import { FormDialog } from '../editing/FormDialog.tsx';
import { commitAll } from '../editing/history.ts';
import { roleOf } from '../editing/lane.ts';
import { activeLevel } from '../editing/selection.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { showPanel } from '../shell/panels.ts';
import { revealLevel } from '../signal-view/view-options.ts';
import { counted } from '../workspace/counted.ts';
import { LevelSelect } from './LevelSelect.tsx';
import { useScope } from './Scope.tsx';

/** Runs an edit on each annotation, and tells the user how many links it made. */
async function build(
  title: string,
  annotations: readonly string[],
  edit: Edit,
  tell: (links: number) => string,
): Promise<void> {
  let links = 0;
  const counting: Edit = (graph): Change => {
    const change = edit(graph);
    links += change.links.length;
    return change;
  };
  try {
    await commitAll(title, new Map(annotations.map((id) => [id, counting])));
    notify(tell(links));
  } catch (error) {
    notify(`Nothing was changed. ${messageOf(error)}`, 'error');
  }
}

export function switchKind(): void {
  const level = activeLevel();
  if (!level) return;
  const kind = level.kind === 'timeless' ? 'segment' : 'timeless';
  revealLevel(level.id);
  if (commit(`Make ${kind}`, (graph) => changeKind(graph, level.id, kind)))
    notify(
      `${level.name} now ${kind === 'timeless' ? 'takes its times from its children' : 'has times of its own'}.`,
    );
}

export function LinkDialog(): ReactNode {
  const graph = currentGraph();
  const [milliseconds, setMilliseconds] = useState(10);
  const [pair, setPair] = useState<readonly [string, string]>();
  const { annotations, field } = useScope();
  const tolerance = milliseconds / 1000;
  const guessed = useMemo(() => guessLevelPairs(graph, tolerance), [graph, tolerance]);
  const pairs = pair ? [pair] : guessed;
  const { levels } = graph;
  const submit = (): void => {
    void build(
      'Link by time',
      annotations,
      (each) => linkByTime(each, pairs, tolerance),
      (links) => `Made ${counted(links, 'link')}.`,
    );
    showPanel('hierarchy');
  };
  const named = guessed.map((ids) => ids.map((id) => graph.level(id).name).join(' › ')).join('; ');
  return (
    <FormDialog
      title="Link tiers by time"
      action="Link"
      ready={pairs.length > 0}
      onSubmit={submit}
      note={
        pair
          ? 'Each label that lies within one on the parent tier becomes its child.'
          : named || 'No tier’s labels nest in another’s. Try a wider tolerance, or choose two tiers.'
      }
    >
      <label>
        <span>Tiers</span>
        <select
          value={pair ? 'two' : 'all'}
          onChange={({ target }) =>
            setPair(
              target.value === 'two'
                ? (guessed[0] ?? [levels[0]?.id ?? '', levels.at(-1)?.id ?? ''])
                : undefined,
            )
          }
        >
          <option value="all">All that nest</option>
          <option value="two">Two that I choose</option>
        </select>
      </label>
      {pair && (
        <>
          <label>
            <span>Parent</span>
            <LevelSelect levels={levels} value={pair[0]} onChange={(parent) => setPair([parent, pair[1]])} />
          </label>
          <label>
            <span>Child</span>
            <LevelSelect levels={levels} value={pair[1]} onChange={(child) => setPair([pair[0], child])} />
          </label>
        </>
      )}
      <label>
        <span>Tolerance (ms)</span>
        <input
          autoFocus
          type="number"
          min={0}
          step="any"
          defaultValue={milliseconds}
          onChange={({ target }) => setMilliseconds(Math.max(0, target.valueAsNumber || 0))}
        />
      </label>
      {field}
    </FormDialog>
  );
}

const MOST_NAMED = 8;

/** Makes words from the text of turns, or phones from words and a dictionary. */
export function DivideDialog({ into }: { readonly into: 'word' | 'phone' }): ReactNode {
  const graph = currentGraph();
  const levels = graph.levels.filter(({ kind }) => kind !== 'event');
  const likely =
    levels.find((level) => roleOf(graph, level) === (into === 'word' ? 'transcript' : 'word')) ??
    activeLevel();
  const [source, setSource] = useState(likely?.id ?? '');
  const [name, setName] = useState<string>(into);
  const [dictionary, setDictionary] = useState<{ readonly lookUp?: Dictionary; readonly fault?: string }>({});
  const { annotations, field } = useScope();
  const choose = async (file: File | undefined): Promise<void> => {
    try {
      setDictionary(file ? { lookUp: readDictionary(new Uint8Array(await file.arrayBuffer())) } : {});
    } catch (error) {
      setDictionary({
        fault: `${file?.name}${error instanceof Damage && error.line ? `:${error.line}` : ''}: ${messageOf(error)}`,
      });
    }
  };
  const submit = (): void => {
    const missing = new Set<string>();
    const phonesOf = (word: string): readonly string[] => {
      const phones = dictionary.lookUp?.(word);
      if (!phones && word.trim() !== '') missing.add(word);
      return phones ?? [];
    };
    const target = { name: name.trim(), role: into === 'word' ? 'word' : 'other' } as const;
    const edit: Edit = (each) =>
      each.findLevel(source)
        ? subdivide(each, source, target, into === 'word' ? wordsIn : phonesOf)
        : NO_CHANGE;
    void build(`Make ${into}s`, annotations, edit, (count) => {
      const lacking = `${[...missing].slice(0, MOST_NAMED).join(', ')}${missing.size > MOST_NAMED ? '…' : ''}`;
      if (missing.size > 0)
        notify(`The dictionary lacks ${counted(missing.size, 'word')}: ${lacking}`, 'error');
      return `Made ${counted(count, into)}.`;
    });
  };
  return (
    <FormDialog
      title={into === 'word' ? 'Make words from text' : 'Make phones from a dictionary'}
      action="Make"
      onSubmit={submit}
      ready={source !== '' && name.trim() !== '' && (into === 'word' || dictionary.lookUp !== undefined)}
      note={
        dictionary.fault ??
        `The ${into}s are untimed at first, and drawn at estimated places. Drag a dashed boundary to anchor it.`
      }
    >
      <label>
        <span>From the tier</span>
        <LevelSelect levels={levels} value={source} onChange={setSource} />
      </label>
      <label>
        <span>Into the tier</span>
        <input autoFocus value={name} onChange={({ target }) => setName(target.value)} />
      </label>
      {into === 'phone' && (
        <label>
          <span>Dictionary</span>
          <input type="file" onChange={({ target }) => void choose(target.files?.[0])} />
        </label>
      )}
      {field}
    </FormDialog>
  );
}
