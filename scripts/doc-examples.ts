import { readFileSync } from 'node:fs';

/** A page's TypeScript examples as one program, and all that the page says it prints. */
export function examplesIn(page: string): { program: string; output: string } {
  const text = readFileSync(page, 'utf8');
  const blocks = (language: string): string =>
    [...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\`$`, 'gms'))]
      .map(([, code]) => code)
      .join('');
  return { program: blocks('ts'), output: blocks('text') };
}
