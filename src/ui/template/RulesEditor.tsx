import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { type AssociationRule, CARDINALITIES, type DominationRule } from '../../graph/template.ts';
import type { TemplateProps } from './LevelsEditor.tsx';
import { LevelSelect } from './LevelSelect.tsx';

/** The links that a template permits. */
export function RulesEditor({ template, onChange }: TemplateProps): ReactNode {
  const { levels, dominations, associations } = template;
  const parents = levels.filter(({ kind }) => kind !== 'event');
  const [first = '', last = ''] = [parents[0]?.id, levels.at(-1)?.id];
  const setDominations = (rules: readonly DominationRule[]): void =>
    onChange({ ...template, dominations: rules });
  const setAssociations = (rules: readonly AssociationRule[]): void =>
    onChange({ ...template, associations: rules });
  const remover = (remove: () => void): ReactNode => (
    <button type="button" className="button icon" aria-label="Remove rule" onClick={remove}>
      <X size={14} />
    </button>
  );
  return (
    <div className="rules-editor">
      <h3 className="panel-title">Domination</h3>
      {dominations.map((rule, at) => {
        const change = (fields: Partial<DominationRule>): void =>
          setDominations(dominations.with(at, { ...rule, ...fields }));
        return (
          <div key={at} className="template-row">
            <LevelSelect
              label="Parent"
              levels={parents}
              value={rule.parent}
              onChange={(parent) => change({ parent })}
            />{' '}
            over
            <LevelSelect
              label="Child"
              levels={levels}
              value={rule.child}
              onChange={(child) => change({ child })}
            />
            <select
              aria-label="Cardinality"
              value={rule.cardinality}
              onChange={({ target }) => change({ cardinality: CARDINALITIES[target.selectedIndex] })}
            >
              {CARDINALITIES.map((each) => (
                <option key={each}>{each}</option>
              ))}
            </select>
            <label>
              <input
                type="checkbox"
                checked={rule.noCrossing ?? false}
                onChange={({ target }) => change({ noCrossing: target.checked })}
              />{' '}
              No crossing
            </label>
            {remover(() => setDominations(dominations.toSpliced(at, 1)))}
          </div>
        );
      })}
      <button
        type="button"
        className="button"
        disabled={first === ''}
        onClick={() =>
          setDominations([...dominations, { parent: first, child: last, cardinality: 'one-to-many' }])
        }
      >
        <Plus size={14} /> Add domination
      </button>
      <h3 className="panel-title">Associations</h3>
      {associations.map((rule, at) => {
        const change = (fields: Partial<AssociationRule>): void =>
          setAssociations(associations.with(at, { ...rule, ...fields }));
        return (
          <div key={at} className="template-row">
            <input
              aria-label="Type"
              value={rule.type}
              onChange={({ target }) => change({ type: target.value })}
            />{' '}
            from
            <LevelSelect
              label="From"
              levels={levels}
              value={rule.from}
              onChange={(from) => change({ from })}
            />{' '}
            to
            <LevelSelect label="To" levels={levels} value={rule.to} onChange={(to) => change({ to })} />
            {remover(() => setAssociations(associations.toSpliced(at, 1)))}
          </div>
        );
      })}
      <button
        type="button"
        className="button"
        disabled={last === ''}
        onClick={() => setAssociations([...associations, { type: 'refers', from: last, to: last }])}
      >
        <Plus size={14} /> Add association
      </button>
      <label>
        <input
          type="checkbox"
          checked={template.closed ?? false}
          onChange={({ target }) => onChange({ ...template, closed: target.checked })}
        />{' '}
        Permit only these links. Otherwise a new kind of link adds its rule.
      </label>
    </div>
  );
}
