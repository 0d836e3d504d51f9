/** Lists of labels as text to edit. Spaces part them; one that holds a space goes in double quotes. */
import type { LabelGroup } from '../../graph/template.ts';

export function labelsToText(labels: readonly string[] = []): string {
  return labels
    .map((label) => (/^[^\s"]+$/.test(label) ? label : `"${label.replaceAll('"', '""')}"`))
    .join(' ');
}

export function labelsFromText(text: string): string[] {
  const found = [...text.matchAll(/"((?:[^"]|"")*)"(?!\S)|\S+/g)].map(
    ([whole, quoted]) => quoted?.replaceAll('""', '"') ?? whole,
  );
  return [...new Set(found)];
}

export function groupsToText(groups: readonly LabelGroup[] = []): string {
  return groups.map(({ name, labels }) => `${name}: ${labelsToText(labels)}`).join('\n');
}

/** A line for each group: its name, a colon and a space, and its labels. */
export function groupsFromText(text: string): LabelGroup[] {
  return text.split('\n').flatMap((line) => {
    const [, name, labels = ''] =
      /^\s*(\S.*?):(?:\s+(.*))?$/.exec(line) ?? /^\s*([^\s:]+):?\s*(.*)$/.exec(line) ?? [];
    return name === undefined ? [] : [{ name, labels: labelsFromText(labels) }];
  });
}
