import { type ReactNode, useState } from 'react';
import { NO_CHANGE } from '../../graph/change.ts';
import type { Edit } from '../../graph/editor.ts';
import { applyTemplate } from '../../graph/edits/retemplate.ts';
import type { Graph } from '../../graph/graph.ts';
import { impactOf } from '../../graph/template-impact.ts';
import { levelsBelow, type Template } from '../../graph/template.ts';
import { currentGraph } from '../editing/current.ts';
import { commitAll } from '../editing/history.ts';
import { Dialog } from '../kit/Dialog.tsx';
import { closeDialog } from '../kit/dialogs.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { TabStrip } from '../kit/TabStrip.tsx';
import { counted } from '../workspace/counted.ts';
import { library } from '../workspace/session.ts';
import { GroupsField, LevelsEditor } from './LevelsEditor.tsx';
import { RulesEditor } from './RulesEditor.tsx';
import { useScope } from './Scope.tsx';
import './template.css';

const PAGES = ['Levels', 'Links', 'Groups for all levels'] as const;

type Review = { readonly lines: readonly string[] } | { readonly fault: string };

function faultOf(template: Template): string | undefined {
  const { levels, dominations, associations } = template;
  const level = (id: string) => levels.find((each) => each.id === id);
  if (levels.some(({ name }) => name.trim() === '')) return 'Every level needs a name.';
  if (associations.some(({ type }) => type.trim() === '')) return 'Every association needs a type.';
  if (dominations.some(({ parent }) => level(parent)?.kind === 'event'))
    return 'An event cannot be a parent, since it has no length.';
  const looped = dominations.find(
    ({ parent, child }) => parent !== child && levelsBelow(template, child).has(parent),
  );
  return looped && `The rules run in a cycle through ${level(looped.parent)?.name}.`;
}

/** Edits a copy of the template. Before it is applied, the user is told what it would do. */
export function TemplateDialog(): ReactNode {
  const [original] = useState(() => currentGraph().template);
  const [template, setTemplate] = useState(original);
  const [page, setPage] = useState<(typeof PAGES)[number]>('Levels');
  const [review, setReview] = useState<Review>();
  const { annotations, field } = useScope(true);
  const fault = faultOf(template);

  const idsOf = ({ levels }: Template): string => JSON.stringify(levels.map(({ id }) => id).sort());
  const shares = (graph: Graph): boolean => idsOf(graph.template) === idsOf(original);
  const edit: Edit = (graph) => {
    // Another recording keeps what is its own: a tier's extras, and the rules that its links have added.
    const levels = template.levels.map((level) => ({ ...level, extras: graph.findLevel(level.id)?.extras }));
    const own = <Rule,>(rules: readonly Rule[], known: readonly Rule[]): Rule[] =>
      rules.filter((rule) => !known.some((other) => JSON.stringify(other) === JSON.stringify(rule)));
    const has = (...ids: string[]): boolean => ids.every((id) => levels.some((level) => level.id === id));
    const dominations = own(graph.template.dominations, original.dominations).filter(
      ({ parent, child }) =>
        has(parent, child) &&
        !template.dominations.some((rule) => rule.parent === parent && rule.child === child),
    );
    const associations = own(graph.template.associations, [
      ...original.associations,
      ...template.associations,
    ]).filter(({ from, to }) => has(from, to));
    const fitted = {
      ...template,
      levels,
      dominations: [...template.dominations, ...dominations],
      associations: [...template.associations, ...associations],
    };
    return shares(graph) ? applyTemplate(graph, fitted) : NO_CHANGE;
  };
  const examine = async (): Promise<void> => {
    const totals = new Map<string, number>();
    let sharing = 0;
    try {
      for (const id of annotations) {
        const { graph } = await library.editorOf(id);
        if (!shares(graph)) continue;
        sharing++;
        for (const [phrase, count] of impactOf(graph, edit))
          totals.set(phrase, (totals.get(phrase) ?? 0) + count);
      }
      const effects = [...totals].map(([phrase, count]) => `${phrase}: ${count}`);
      const skipped =
        sharing < annotations.length
          ? [`${annotations.length - sharing} with other levels are left alone.`]
          : [];
      setReview({
        lines: [
          `The template changes in ${counted(sharing, 'annotation')}.`,
          ...skipped,
          ...(effects.length > 0 ? effects : ['No label or link is affected.']),
        ],
      });
    } catch (error) {
      setReview({ fault: messageOf(error) });
    }
  };
  const apply = (): void => {
    closeDialog();
    commitAll('Change template', new Map(annotations.map((id) => [id, edit]))).catch((error: unknown) =>
      notify(`Nothing was changed. ${messageOf(error)}`, 'error'),
    );
  };

  const footer = review ? (
    <>
      <button type="button" className="button" onClick={() => setReview(undefined)}>
        Back
      </button>
      <button type="button" className="button primary" disabled={'fault' in review} onClick={apply}>
        Apply
      </button>
    </>
  ) : (
    <>
      <div className="template-row template-scope">
        {fault ? (
          <span className="problem-error" role="alert">
            {fault}
          </span>
        ) : (
          field
        )}
      </div>
      <button type="button" className="button" onClick={closeDialog}>
        Cancel
      </button>
      <button
        type="button"
        className="button primary"
        disabled={template === original || fault !== undefined}
        onClick={() => void examine()}
      >
        Review changes
      </button>
    </>
  );
  return (
    <Dialog title="Template" width={720} footer={footer}>
      {review &&
        ('fault' in review ? (
          <p className="callout error" role="alert">
            {review.fault}
          </p>
        ) : (
          <ul aria-label="What would change">
            {review.lines.map((line) => (
              <li key={line}>{line}</li>
            ))}
            <li>Undo takes it all back.</li>
          </ul>
        ))}
      <div hidden={review !== undefined} className="template-pages">
        <TabStrip label="Parts of the template" tabs={PAGES} chosen={page} onChoose={setPage} />
        {page === 'Levels' && <LevelsEditor template={template} onChange={setTemplate} />}
        {page === 'Links' && <RulesEditor template={template} onChange={setTemplate} />}
        {page === 'Groups for all levels' && (
          <div className="fields">
            <GroupsField
              groups={template.labelGroups}
              onChange={(labelGroups) => setTemplate({ ...template, labelGroups })}
            />
          </div>
        )}
      </div>
    </Dialog>
  );
}
