import { quoteName } from '../../query/names.ts';
import { type Schema, writeLabel } from '../../query/schema.ts';

export interface Offer {
  /** Takes the place of the text from `from` to the caret. */
  readonly text: string;
  readonly from: number;
  readonly hint: string;
}

const FUNCTIONS = ['Start(', 'Medial(', 'End(', 'Num(', 'Position('];
const MOST_OFFERED = 10;

/** What could come at the end of `before`: a label after a comparison, else a name. */
export function offersFor(before: string, { fields, attributes }: Schema): Offer[] {
  const fitting = (typed: string, texts: readonly string[], hint: string): Offer[] =>
    texts
      .filter((text) => text !== typed && text.toLowerCase().startsWith(typed.toLowerCase()))
      .map((text) => ({ text, hint, from: before.length - typed.length }));
  const [, name, typedValue] =
    /("[^"]*"|[^\s[\]&#^>]+?)\s*(?:==|!=|=)(?:[^[\]&^=]*\|)?\s*([^\s[\]&^|=~]*)$/.exec(before) ?? [];
  if (typedValue !== undefined) {
    const { groups = [], labels = [] } = fields.find((field) => quoteName(field.name) === name) ?? {};
    return [
      ...fitting(typedValue, groups, 'group'),
      ...fitting(
        typedValue,
        labels.map((label) => writeLabel(label, groups)),
        'label',
      ),
    ].slice(0, MOST_OFFERED);
  }
  const [, opener = '', typed] =
    /(^|[[&#^(,.]|->|\s(?:or|and|not|to|from|with|overlaps|contains|within)\s)\s*([^\s[\]&#^(),.=!<>~]*)$/.exec(
      before,
    ) ?? [];
  if (typed === undefined || before === '') return [];
  if (opener === '.')
    return /[=~]\s*\S*$/.test(before) ? [] : fitting(typed, attributes, 'attribute').slice(0, MOST_OFFERED);
  return [
    ...fitting(
      typed,
      fields.map((field) => quoteName(field.name)),
      'level',
    ),
    ...fitting(typed, opener === '&' ? attributes : [], 'attribute'),
    ...fitting(typed, /[(,#]/.test(opener) ? [] : FUNCTIONS, 'function'),
  ]
    .filter((offer, at, all) => all.findIndex(({ text }) => text === offer.text) === at)
    .slice(0, MOST_OFFERED);
}
