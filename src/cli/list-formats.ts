import { formats } from '../formats/registry.ts';

export function listFormats(): void {
  const blocks = formats.map(({ id, title, extensions, keeps, settings = [], write }) => [
    `${id}: ${title} (${extensions.join(', ')})${write ? '' : ', read only'}`,
    `  ${keeps}`,
    ...settings.map((setting) => {
      const values = setting.choices?.map(({ value }) => value).join('|') ?? 'TEXT';
      return `  --set ${setting.id}=${values}`;
    }),
  ]);
  process.stdout.write(`${blocks.map((lines) => lines.join('\n')).join('\n\n')}\n`);
}
