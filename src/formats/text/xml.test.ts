import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Losses } from '../losses.ts';
import { Source } from '../source.ts';
import { AWKWARD, SEEDED } from '../testing/graphs.ts';
import { readPlainXml } from './plain-xml.ts';
import { TextWindow } from './window.ts';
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

test('the shortcut for plain markup gives what the parser gives, whole or damaged', () => {
  const plain = '<a x="1">\n <b:c y="&lt;é" __proto__="2"\n/>t &amp;amp; u<d>v</d>\n<d z=""></d></a>\n';
  const outcome = (text) => {
    try {
      return JSON.stringify(parseXml({ text }));
    } catch (error) {
      return `${error.line}: ${error.message}`;
    }
  };
  const ignore = { open() {}, close() {}, text() {} };
  expect([
    readPlainXml(new TextWindow(plain), 0, ignore),
    readPlainXml(new TextWindow(`<!---->${plain}`), 0, ignore),
  ]).toEqual([Infinity, 0]);
  const pieces = fc.constantFrom(
    ...'<>&"\'/= \n\tx\x01',
    '',
    ' x="2"',
    ']]>',
    '&#65;',
    '<!--c-->',
    '</d>',
    '<e/>',
  );
  fc.assert(
    fc.property(fc.integer({ min: 1, max: plain.length }), fc.nat(3), pieces, (at, cut, piece) => {
      const text = plain.slice(0, at) + piece + plain.slice(at + cut);
      expect(outcome(text)).toBe(outcome(`<!---->${text}`));
    }),
    { ...SEEDED, numRuns: 4000 },
  );
});
