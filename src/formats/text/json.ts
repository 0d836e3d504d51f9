import { Damage, quote } from '../diagnostics.ts';
import { lineAt } from './decode.ts';

export type JsonPath = readonly (string | number)[];

/** Like `JSON.parse`, but a fault is `Damage` with its line, in every engine. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const at = scan(text);
    const found = text.slice(at, at + 41).split('\n')[0] ?? '';
    if (at >= text.length) throw new Damage('the file is cut short', lineAt(text, text.trimEnd().length));
    const cause = /^(<{7}|={7}|>{7})/.test(found)
      ? 'a merge conflict is not resolved'
      : `the JSON is broken at ${quote(found)}`;
    throw new Damage(cause, lineAt(text, at));
  }
}

/** The line on which a value starts, or else its nearest ancestor. */
export function lineOfPath(text: string, path: JsonPath): number {
  let best = 0;
  scan(text, (here, at) => {
    if (here.length <= path.length && here.every((step, depth) => step === path[depth])) best = at;
  });
  return lineAt(text, best);
}

const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Visits each value, and returns the offset at which the text stops being JSON. */
function scan(text: string, visit?: (path: JsonPath, at: number) => void): number {
  const path: (string | number)[] = [];
  let expect: 'value' | 'key' | 'colon' | 'comma' = 'value';
  let justOpened = false;
  for (let at = 0; at < text.length;) {
    const character = text.charAt(at);
    if (' \t\n\r'.includes(character)) {
      at++;
      continue;
    }
    const step = path.at(-1);
    const closer = typeof step === 'number' ? ']' : '}';
    const mayClose = step !== undefined && (justOpened || expect === 'comma');
    justOpened = false;
    let end = at + 1;
    if (mayClose && character === closer) {
      path.pop();
      expect = 'comma';
    } else if (expect === 'comma') {
      if (character !== ',' || step === undefined) return at;
      if (typeof step === 'number') path[path.length - 1] = step + 1;
      expect = typeof step === 'number' ? 'value' : 'key';
    } else if (expect === 'colon') {
      if (character !== ':') return at;
      expect = 'value';
    } else if (expect === 'key') {
      end = character === '"' ? stringEnd(text, at) : -1;
      path[path.length - 1] = text.slice(at + 1, end - 1);
      expect = 'colon';
    } else {
      visit?.(path, at);
      justOpened = character === '[' || character === '{';
      if (justOpened) path.push(character === '[' ? 0 : '');
      else end = character === '"' ? stringEnd(text, at) : matchEnd(SCALAR, text, at);
      expect = character === '{' ? 'key' : justOpened ? 'value' : 'comma';
    }
    if (end < 0) return at;
    at = end;
  }
  return text.length;
}

function stringEnd(text: string, start: number): number {
  let at = start + 1;
  while (at >= 0 && at < text.length && text[at] !== '"') {
    if (text.charCodeAt(at) < 32) return -1;
    at = text[at] === '\\' ? matchEnd(ESCAPE, text, at) : at + 1;
  }
  return at < 0 ? -1 : at + 1;
}

function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}
