import { Graph } from '../../graph/graph.ts';
import { type Attributes, NO_ATTRIBUTES } from '../../graph/model.ts';
import { checkStructure } from '../../graph/structure.ts';
import { Damage } from '../diagnostics.ts';
import { FIT, type Format, type NamedGraph } from '../format.ts';
import type { Source } from '../source.ts';
import { type JsonPath, lineOfPath, parseJson } from '../text/json.ts';
import { isDocument, type NativeDocument, VERSION } from './document.ts';
import { isObject, Mismatch } from './shape.ts';

export const native: Format = {
  id: 'tierline',
  title: 'Tierline',
  extensions: ['.tierline.json', '.json'],
  keeps: 'Everything.',
  manyRecordings: false,
  sniff({ head }) {
    if (!/^\s*\{/.test(head)) return FIT.none;
    if (/"format"\s*:\s*"tierline"/.test(head)) return FIT.certain;
    // A tool that sorts keys puts the arcs first.
    return /^\s*\{\s*"arcs"\s*:/.test(head) ? FIT.possible : FIT.none;
  },
  read,
  write: (graphs) => graphs.map(write).join(''),
};

function read({ text, stem }: Source): NamedGraph[] {
  const document = parse(text);
  const refuse = (cause: string, path: JsonPath): never => {
    throw new Damage(cause, lineOfPath(text, path));
  };
  for (const kind of ['nodes', 'arcs', 'links'] as const) {
    const seen: boolean[] = [];
    document[kind].forEach(({ id }, at) => {
      if (seen[id]) refuse(`two ${kind} have the id ${id}`, [kind, at]);
      seen[id] = true;
    });
  }
  const arcs = document.arcs.map(({ id, level, from, to, label, attributes = NO_ATTRIBUTES, order }) =>
    order === undefined
      ? { id, level, from, to, label, attributes }
      : { id, level, from, to, label, attributes, order },
  );
  const graph = new Graph({ ...document, arcs });
  const [fault] = checkStructure(graph);
  if (fault) {
    const kind = fault.arc !== undefined ? 'arcs' : fault.link !== undefined ? 'links' : 'nodes';
    const culprit = fault.arc ?? fault.link ?? fault.node;
    const at = document[kind].findIndex(({ id }) => id === culprit);
    refuse(fault.cause, at < 0 ? ['template'] : [kind, at]);
  }
  return [{ recording: document.recording || stem, graph }];
}

function parse(text: string): NativeDocument {
  const value = parseJson(text);
  const foreign = new Damage('this is JSON, but not a Tierline annotation: it lacks "format": "tierline"');
  if (!isObject(value) || value.format !== 'tierline') throw foreign;
  if (typeof value.version === 'number' && value.version > VERSION) {
    throw new Damage(
      `the file is of version ${value.version}, and this Tierline reads up to version ${VERSION}; update Tierline`,
      lineOfPath(text, ['version']),
    );
  }
  try {
    if (isDocument(value)) return value;
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    const place = error.path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
    throw new Damage(`${place.slice(1) || 'the file'} ${error.message}`, lineOfPath(text, error.path));
  }
  throw foreign;
}

function write({ recording, graph }: NamedGraph): string {
  const { header, template } = graph;
  const nodes = graph.nodes().map(({ id, time, fake }) => JSON.stringify({ id, time, fake }));
  const arcs = graph
    .arcs()
    .map(({ id, level, from, to, label, attributes, order }) =>
      JSON.stringify({ id, level, from, to, label, attributes: storedAttributes(attributes), order }),
    );
  const links = graph
    .links()
    .map(({ id, from, to, type, order }) => JSON.stringify({ id, from, to, type, order }));
  const members = [
    '"format": "tierline"',
    `"version": ${VERSION}`,
    `"recording": ${JSON.stringify(recording)}`,
    `"header": ${section(header)}`,
    `"template": ${section(template)}`,
    `"nodes": ${block('[]', nodes, 1)}`,
    `"arcs": ${block('[]', arcs, 1)}`,
    `"links": ${block('[]', links, 1)}`,
  ];
  return `${block('{}', members, 0)}\n`;
}

function storedAttributes(attributes: Attributes): object | undefined {
  return Object.keys(attributes).length === 0 ? undefined : sorted(attributes);
}

/** An object with one member a line, and one item a line in its lists. */
function section(object: object): string {
  const members = Object.entries(sorted(object)).flatMap(([key, value]: [string, unknown]) => {
    if (value === undefined) return [];
    return `"${key}": ${Array.isArray(value) ? block('[]', value.map(stable), 2) : stable(value)}`;
  });
  return block('{}', members, 1);
}

function stable(value: unknown): string {
  return JSON.stringify(value, (_key, inner: unknown) => (isObject(inner) ? sorted(inner) : inner));
}

/** The same content gives the same bytes, in whatever order the edits made the keys. */
function sorted(object: object): object {
  const rank = (key: string): string => (key === 'id' ? '0' : key === 'name' ? '1' : `2${key}`);
  return Object.fromEntries(Object.entries(object).sort(([a], [b]) => (rank(a) < rank(b) ? -1 : 1)));
}

function block([open, close]: string, items: readonly string[], depth: number): string {
  if (items.length === 0) return `${open}${close}`;
  const indent = '  '.repeat(depth);
  return `${open}\n${indent}  ${items.join(`,\n${indent}  `)}\n${indent}${close}`;
}
