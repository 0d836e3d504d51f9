import { expect, test } from 'vitest';
import { Losses } from '../losses.ts';
import { Source } from '../source.ts';
import { AWKWARD } from '../testing/graphs.ts';
import { XmlWriter } from './xml-writer.ts';
import { childrenOf, parseXml, rootName, textOf } from './xml.ts';

const source = (text, encoding = 'utf8') => new Source({ name: 'a', bytes: Buffer.from(text, encoding) });

test('any text and attribute read back as written, with their lines', () => {
  const out = new XmlWriter(new Losses(), 'a SYSTEM "a.dtd"');
  out.open('a');
  for (const text of AWKWARD) out.leaf('b', { text }, text);
  const file = source(out.finish());
  expect(rootName(file)).toBe('a');
  expect(childrenOf(parseXml(file)).map((b) => [textOf(b), b.attributes.text, b.line])).toEqual(
    AWKWARD.map((text, index) => [text, text, index + 4]),
  );
});

test('the declared encoding is used, unless the file has since been saved as UTF-8', () => {
  const declaration = '\n<?XML version="1.0" encoding="ISO-8859-2"?>';
  expect(textOf(parseXml(source(`${declaration}<a>\xb3\xf3d\xbc</a>`, 'latin1')))).toBe('łódź');
  expect(textOf(parseXml(source(`${declaration}<a>łódź</a>`)))).toBe('łódź');
});

test('entities of the file and accented letters are expanded', () => {
  const file = source('<!DOCTYPE a [<!ENTITY n "&#x14b;&amp;">]><a>&n;&egrave;&lt;</a>');
  expect(textOf(parseXml(file))).toBe('ŋ&è<');
});

test.each([
  ['<a>\n<b>text', /cut short: <b> of line 2/],
  ['<a><b></a>', /malformed/],
  ['<a>'.repeat(300), /nested more than 200/],
  ['<!DOCTYPE a [<!ENTITY x SYSTEM "other.txt">]><a>&x;</a>', /"x" is not defined/],
  ['<!DOCTYPE a [<!ENTITY x "&x;&x;">]><a>&x;</a>', /beyond the limit/],
  [`<!DOCTYPE a [<!ENTITY x "${'y'.repeat(9000)}">]><a>${'&x;'.repeat(9000)}</a>`, /beyond the limit/],
])('damage %# is refused', (text, cause) => {
  expect(() => parseXml(source(text))).toThrow(cause);
});
