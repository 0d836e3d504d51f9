import { Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import {
  freshLevelId,
  type Level,
  LEVEL_KINDS,
  type Template,
  type Vocabulary,
} from '../../graph/template.ts';
import { KIND_TITLES } from '../editing/TierDialog.tsx';
import { groupsFromText, groupsToText, labelsFromText, labelsToText } from './vocabulary-text.ts';

export interface TemplateProps {
  readonly template: Template;
  readonly onChange: (template: Template) => void;
}

/** The levels on the left; the chosen one's kind, vocabulary and attributes on the right. */
export function LevelsEditor({ template, onChange }: TemplateProps): ReactNode {
  const { levels } = template;
  const [chosen, setChosen] = useState(levels[0]?.id);
  const [attribute, setAttribute] = useState('');
  const level = levels.find(({ id }) => id === chosen) ?? levels[0];
  const change = (fields: Partial<Level>): void =>
    onChange({ ...template, levels: levels.map((each) => (each === level ? { ...each, ...fields } : each)) });
  const add = (): void => {
    const id = freshLevelId(levels, 'level');
    onChange({ ...template, levels: [...levels, { id, name: id, kind: 'timeless' }] });
    setChosen(id);
  };
  const remove = (id: string): void =>
    onChange({
      ...template,
      levels: levels.filter((each) => each.id !== id),
      dominations: template.dominations.filter(({ parent, child }) => parent !== id && child !== id),
      associations: template.associations.filter(({ from, to }) => from !== id && to !== id),
    });
  const attributes = level?.attributes ?? [];
  const fresh = attribute.trim();
  return (
    <div className="levels-editor">
      <div>
        <select
          aria-label="Levels"
          size={11}
          value={level?.id}
          onChange={({ target }) => setChosen(target.value)}
        >
          {levels.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
        <button type="button" className="button" onClick={add}>
          <Plus size={14} /> Add level
        </button>
        {level && (
          <button type="button" className="button" onClick={() => remove(level.id)}>
            <X size={14} /> Remove level
          </button>
        )}
      </div>
      {level && (
        <div key={level.id} className="fields">
          <label>
            <span>Name</span>
            <input value={level.name} onChange={({ target }) => change({ name: target.value })} />
          </label>
          <label>
            <span>Holds</span>
            <select
              value={level.kind}
              onChange={({ target }) => change({ kind: LEVEL_KINDS[target.selectedIndex] })}
            >
              {LEVEL_KINDS.map((kind) => (
                <option key={kind} value={kind}>
                  {KIND_TITLES[kind]}
                </option>
              ))}
            </select>
          </label>
          <VocabularyFields vocabulary={level} onChange={change} />
          {attributes.map((each) => (
            <fieldset key={each.name} className="fields">
              <legend>
                Attribute {each.name}
                <button
                  type="button"
                  className="button icon"
                  aria-label={`Remove ${each.name}`}
                  onClick={() => change({ attributes: attributes.filter((other) => other !== each) })}
                >
                  <X size={13} />
                </button>
              </legend>
              <VocabularyFields
                vocabulary={each}
                onChange={(fields) =>
                  change({
                    attributes: attributes.map((other) => (other === each ? { ...each, ...fields } : other)),
                  })
                }
              />
            </fieldset>
          ))}
          <span className="soft">New attribute</span>
          <div className="template-row">
            <input
              aria-label="New attribute"
              placeholder="A parallel label, such as Accent"
              value={attribute}
              onChange={({ target }) => setAttribute(target.value)}
            />
            <button
              type="button"
              className="button"
              disabled={fresh === '' || fresh.includes(':') || attributes.some(({ name }) => name === fresh)}
              onClick={() => {
                change({ attributes: [...attributes, { name: fresh }] });
                setAttribute('');
              }}
            >
              Add attribute
            </button>
          </div>
        </div>
      )}
    </div>
  );
}

function VocabularyFields({
  vocabulary,
  onChange,
}: {
  readonly vocabulary: Vocabulary;
  readonly onChange: (fields: Vocabulary) => void;
}): ReactNode {
  return (
    <>
      <label>
        <span>Legal labels</span>
        <textarea
          rows={2}
          spellCheck={false}
          placeholder="Parted by spaces. With none, any label is legal."
          defaultValue={labelsToText(vocabulary.legalLabels)}
          onChange={({ target }) => onChange({ legalLabels: labelsFromText(target.value) })}
        />
      </label>
      <GroupsField groups={vocabulary.labelGroups} onChange={(labelGroups) => onChange({ labelGroups })} />
    </>
  );
}

export function GroupsField({
  groups,
  onChange,
}: {
  readonly groups: Vocabulary['labelGroups'];
  readonly onChange: (groups: Template['labelGroups']) => void;
}): ReactNode {
  return (
    <label>
      <span>Label groups</span>
      <textarea
        rows={Math.min(8, Math.max(2, groups?.length ?? 0))}
        spellCheck={false}
        placeholder="One a line, such as  nasal: m n N"
        defaultValue={groupsToText(groups)}
        onChange={({ target }) => onChange(groupsFromText(target.value))}
      />
    </label>
  );
}
