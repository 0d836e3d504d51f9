/** NIST's global mapping files: rules `FROM => TO / BEFORE __ AFTER` that respell text before it is scored. */

interface Rule {
  readonly from: string;
  readonly to: string;
  readonly before: string;
  readonly after: string;
  /** The inputs to which its section of the file is limited. */
  readonly only: RegExp | undefined;
}

export interface Glm {
  readonly rules: readonly Rule[];
  readonly caseSensitive: boolean;
  /** Whether text that no rule covers is kept. */
  readonly copies: boolean;
}

const SECTION = /^;;\s+INPUT_DEPENDENT_APPLICATION\s*=\s*"([^"]*)"/;
const SWITCH = /^\*\s*(copy_no_hit|case_sensitive)\b[\s=:]*["']?(\w*)/i;

/** Throws an error that names the file, the line and the cause. */
export function parseGlm({ name, text }: { readonly name: string; readonly text: string }): Glm {
  const rules: Rule[] = [];
  const switches = new Map<string, boolean>();
  let only: RegExp | undefined;
  for (const [at, whole] of text
    .normalize('NFC')
    .split(/\r\n?|\n/)
    .entries()) {
    try {
      const section = SECTION.exec(whole)?.[1];
      if (section !== undefined) only = parseInputs(section);
      const line = whole.replace(/;;.*/, '').trim();
      const [, key, value = ''] = SWITCH.exec(line) ?? [];
      if (key) switches.set(key.toLowerCase(), parseSwitch(key, value));
      else if (line && !line.startsWith('*')) rules.push({ ...parseRule(line), only });
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      throw new Error(`${name}:${at + 1}: ${error.message}`, { cause: error });
    }
  }
  return {
    rules,
    caseSensitive: switches.get('case_sensitive') ?? true,
    copies: switches.get('copy_no_hit') ?? true,
  };
}

function parseInputs(pattern: string): RegExp {
  try {
    return new RegExp(pattern, 'i');
  } catch (error) {
    throw new SyntaxError(`"${pattern}" is not a regular expression`, { cause: error });
  }
}

function parseSwitch(key: string, value: string): boolean {
  if (!/^(t|true|y|yes|f|false|n|no)$/i.test(value)) throw new SyntaxError(`${key} must be 'T' or 'F'`);
  return /^[ty]/i.test(value);
}

function parseRule(line: string): Omit<Rule, 'only'> {
  const [from = '', rest] = line.split(/=>(.*)/);
  if (rest === undefined) throw new SyntaxError('the line is not a rule, since it has no "=>"');
  const [to, context = '__'] = splitAt(rest, '/');
  const [before, after] = splitAt(context, '__');
  if (after === undefined) throw new SyntaxError('the context after "/" has no "__"');
  const rule = { from: unwrap(from), to: unwrap(to), before: unwrap(before), after: unwrap(after) };
  if (rule.from === '') throw new SyntaxError('the rule has nothing before "=>"');
  return rule;
}

/** Splits at the first `mark` that is not within leading brackets, or braces. */
function splitAt(text: string, mark: string): [string, string?] {
  const at = text.indexOf(mark, /^\s*(\[[^\]]*\]|\[?\{.*\})/.exec(text)?.[0].length ?? 0);
  return at < 0 ? [text] : [text.slice(0, at), text.slice(at + mark.length)];
}

function unwrap(field: string): string {
  const text = field.trim();
  // One rule of NIST's own English file ends at its closing brace.
  if (/^\[\{.*\}$/.test(text)) return text.slice(1);
  if (text.startsWith('[') && !text.includes(']')) throw new SyntaxError('a "[" has no "]"');
  return /^\[.*\]$|^".*"$/.test(text) ? text.slice(1, -1) : text;
}

/** Capitals, letter for letter, so that offsets hold. */
function capitals(text: string): string {
  const upper = text.toUpperCase();
  if (upper.length === text.length) return upper;
  return text.replace(/./gu, (char) =>
    char.toUpperCase().length === char.length ? char.toUpperCase() : char,
  );
}

/**
 * Gives the function that respells text for one input, named by its kind (`stm`, `ctm`, `trn`) and side (`ref`,
 * `hyp`). At each character the first rule that fits applies, and what it wrote is not looked at again.
 */
export function respeller(glm: Glm, input: readonly string[], keepCase: boolean): (text: string) => string {
  const ofRule = glm.caseSensitive ? (text: string): string => text : capitals;
  const ofText = glm.caseSensitive && keepCase ? ofRule : capitals;
  const byStart = new Map<number, Rule[]>();
  for (const rule of glm.rules) {
    if (rule.only && !input.some((name) => rule.only?.test(name))) continue;
    const from = ofRule(rule.from);
    const rules = byStart.get(from.charCodeAt(0)) ?? [];
    rules.push({ ...rule, from, before: ofRule(rule.before), after: from + ofRule(rule.after) });
    byStart.set(from.charCodeAt(0), rules);
  }
  return (text) => {
    const compared = ofText(text);
    const isLower = !keepCase && text === text.toLowerCase();
    let result = '';
    for (let at = 0; at < text.length;) {
      const rule = byStart
        .get(compared.charCodeAt(at))
        ?.find(({ before, after }) => compared.endsWith(before, at) && compared.startsWith(after, at));
      if (rule) result += isLower ? rule.to.toLowerCase() : rule.to;
      else if (glm.copies) result += text.charAt(at);
      at += rule?.from.length ?? 1;
    }
    return result;
  };
}
