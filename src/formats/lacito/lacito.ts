/** The interlinear texts of LACITO's archive, now Pangloss: the markup of 1999 and today's. */
import { GraphBuilder } from '../../graph/builder.ts';
import type { ArcId, Attributes, Seconds } from '../../graph/model.ts';
import { Damage } from '../diagnostics.ts';
import { FIT, type Format, type NamedGraph } from '../format.ts';
import { Losses } from '../losses.ts';
import { checkOrder } from '../nist/recordings.ts';
import type { Source } from '../source.ts';
import { checked, tierMaker } from '../speech/tiers.ts';
import { type Ends, layTokens, type Token } from '../speech/tokens.ts';
import { parseTime } from '../text/numbers.ts';
import { XmlWriter } from '../text/xml-writer.ts';
import { childOf, childrenOf, parseXml, required, rootName, textOf, type XmlElement } from '../text/xml.ts';
import { writeLacito } from './lacito-write.ts';
import { ELEMENT, FORM_KIND, HEADER, JOINED, PREFIX, type Unit, UNITS } from './units.ts';

export const lacito: Format = {
  id: 'lacito',
  title: 'LACITO (Pangloss) XML',
  extensions: ['.pangloss.xml', '.xml'],
  keeps:
    'Sentences, words and morphemes with times, speakers, glosses, translations and notes; no other tiers.',
  manyRecordings: false,
  roles: ['transcript', 'word', 'speaker'],
  sniff: (source) => (/^(ARCHIVE|TEXT|WORDLIST)$/.test(rootName(source)) ? FIT.certain : FIT.none),
  read: (source) => [new LacitoReader(source).read()],
  write: (graphs, job) => graphs.map((named) => writeLacito(named, job)).join(''),
};

const ID = `${PREFIX}id`;
const isUnit = (name: string): name is Unit => Object.hasOwn(UNITS, name);

class LacitoReader {
  private readonly source: Source;
  private readonly builder = new GraphBuilder();
  private readonly tier = tierMaker(this.builder);
  /** The kind of form that gives each unit its label: the first that the file uses. */
  private readonly kinds = new Map<Unit, string | undefined>();
  private timedMorphemes = false;

  constructor(source: Source) {
    this.source = source;
  }

  read(): NamedGraph {
    const { builder, source } = this;
    const root = parseXml(source, (element) => element.name === 'S' && this.addTop(element, 'S'));
    if (!/^(ARCHIVE|TEXT|WORDLIST)$/.test(root.name))
      throw new Damage(`the root is <${root.name}>, not <TEXT>`, root.line);
    const text = childOf(root, 'TEXT') ?? childOf(root, 'WORDLIST') ?? root;
    for (const word of childrenOf(text, 'W')) this.addTop(word, 'W');
    const about = [...(text === root ? [] : childrenOf(root, 'HEADER')), ...childrenOf(text)];
    const { id, lang, 'xml:lang': language = lang } = text.attributes;
    const extras = {
      [HEADER]: about
        .filter(({ name }) => name !== 'W')
        .map(markupOf)
        .join('\n'),
      ...(id && { [`${PREFIX}id`]: id }),
      ...(language && { [`${PREFIX}xml:lang`]: language }),
    };
    builder.header = { speakers: [], extras };
    const graph = builder.build();
    return {
      recording: source.stem.replace(/\.pangloss$/i, ''),
      graph: this.timedMorphemes ? checked(graph) : graph,
    };
  }

  private addTop(element: XmlElement, unit: Unit): true {
    const { start = null, end = null } = this.timesOf(element);
    this.add(element, unit, [this.builder.node(start), this.builder.node(end)], {});
    return true;
  }

  private timesOf(element: XmlElement): { start?: Seconds; end?: Seconds } {
    const audio = childOf(element, 'AUDIO');
    // The Eastling editor leaves both times empty on a word that is not aligned yet.
    if (!audio || (!audio.attributes.start && !audio.attributes.end)) return {};
    try {
      const start = parseTime(required(audio, 'start'), 'start time');
      const end = parseTime(required(audio, 'end'), 'end time');
      checkOrder(start, end);
      this.timedMorphemes ||= element.name === 'M';
      return { start, end };
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      this.source.error(`${error.message}, so these times are left out`, audio.line);
      return {};
    }
  }

  private formOf(element: XmlElement, unit: Unit): XmlElement | undefined {
    const forms = childrenOf(element, 'FORM');
    if (forms[0] && !this.kinds.has(unit)) this.kinds.set(unit, forms[0].attributes.kindOf);
    return forms.find(({ attributes }) => attributes.kindOf === this.kinds.get(unit)) ?? forms[0];
  }

  private partsOf(element: XmlElement, unit: Unit): XmlElement[] {
    const { part } = UNITS[unit];
    return part ? childrenOf(childOf(element, 'TRANSCR') ?? element, part) : [];
  }

  private labelOf(element: XmlElement, unit: Unit): string {
    const { part, joiner } = UNITS[unit];
    const form = this.formOf(element, unit);
    const parts = this.partsOf(element, unit);
    if (!form && part && parts.length > 0) return parts.map((one) => this.labelOf(one, part)).join(joiner);
    const own = form ?? childOf(element, 'TRANSCR');
    return (
      own ? textOf(own) : element.children.filter((child) => typeof child === 'string').join('')
    ).trim();
  }

  private add(element: XmlElement, unit: Unit, ends: Ends, inherited: Attributes): ArcId {
    const { builder } = this;
    const { name, role, part } = UNITS[unit];
    const form = this.formOf(element, unit);
    const parts = this.partsOf(element, unit);
    const { who } = element.attributes;
    const voice = who ? { speaker: who } : inherited;
    const attributes = fieldsOf(element, voice.speaker === undefined ? {} : { speaker: voice.speaker });
    if (form?.attributes.kindOf) attributes[FORM_KIND] = form.attributes.kindOf;
    if (!form && parts.length > 0) attributes[JOINED] = '1';
    const arc = builder.arc(
      this.tier(name, { role }),
      ends[0],
      ends[1],
      this.labelOf(element, unit),
      attributes,
    );
    for (const child of childrenOf(element)) {
      if (child !== form && !isUnit(child.name) && !/^(AUDIO|TRANSCR|MOTAMOT)$/.test(child.name))
        this.addDependent(arc, unit, child);
    }
    if (parts.length === 0 && !childOf(element, 'MOTAMOT')) return arc;
    const laid = layTokens(
      builder,
      ends,
      parts.map((one): Token => ({ label: '', ...this.timesOf(one) })),
    );
    const arcs = parts.flatMap((one, index) =>
      part && laid[index] ? this.add(one, part, laid[index], voice) : [],
    );
    for (const child of arcs) builder.dominate(arc, child);

    // The early markup lists the glosses apart, one for each word.
    const glosses = childrenOf(childOf(element, 'MOTAMOT'), 'W');
    if (glosses.length > 0 && glosses.length !== arcs.length)
      this.source.warn(
        'a sentence has not one gloss for each word, so its glosses are not paired',
        element.line,
      );
    glosses.forEach((gloss, index) => {
      const word = glosses.length === arcs.length ? arcs[index] : undefined;
      this.addDependent(word ?? arc, 'W', { ...gloss, name: 'TRANSL' });
    });
    return arc;
  }

  /** A translation, note or further form shares the boundaries of what it belongs to. */
  private addDependent(owner: ArcId, unit: Unit, element: XmlElement): void {
    const { builder } = this;
    const { from, to } = builder.arcById(owner);
    const tag = element.name === 'TRADUC' ? 'TRANSL' : element.name;
    const { kindOf, lang, 'xml:lang': language = lang, message } = element.attributes;
    const what = tag === 'TRANSL' ? (unit === 'S' ? 'translation' : 'gloss') : tag.toLowerCase();
    const variety = kindOf ?? language;
    const name = `${unit === 'S' ? '' : `${UNITS[unit].name} `}${what}${variety ? ` (${variety})` : ''}`;
    const level = this.tier(name, { role: 'other', extras: { [ELEMENT]: tag } });
    const label = textOf(element).trim() || (message ?? '');
    const arc = builder.arc(level, from, to, label, fieldsOf(element));
    builder.dominate(owner, arc);
    if (element.name !== 'TRADUC' || !label) return;
    const words = builder.chain(
      this.tier('translation word', { role: 'other' }),
      from,
      to,
      label.split(/\s+/),
    );
    for (const word of words) builder.dominate(arc, word);
  }
}

function fieldsOf({ attributes }: XmlElement, fields: Record<string, string> = {}): Record<string, string> {
  for (const key in attributes) {
    if (key === 'id') fields[ID] = attributes.id ?? '';
    else if (key !== 'who' && key !== 'message' && /^(xml:)?[\w-]+$/.test(key))
      fields[/^s?class$/.test(key) ? key : PREFIX + key] = attributes[key] ?? '';
  }
  return fields;
}

function markupOf(element: XmlElement): string {
  const out = new XmlWriter(new Losses());
  const add = (one: XmlElement): void => {
    const fields = Object.fromEntries(
      Object.entries(one.attributes).filter(([key]) => /^(xml:)?[\w-]+$/.test(key)),
    );
    if (
      childrenOf(one).length === 0 ||
      one.children.some((child) => typeof child === 'string' && child.trim())
    )
      return out.leaf(one.name, fields, textOf(one).trim());
    out.open(one.name, fields);
    childrenOf(one).forEach(add);
    out.close();
  };
  add(element);
  return out.finish().replace(/^.*\n/, '').trimEnd();
}
