import { edgeCount } from './hierarchy.ts';
import { chooseFromMenu, clickAt, dragOn, labels, press, selection, typeLabel } from './signal-view.ts';
import { chooseCommand, expect, openFiles, test, textFile } from './support.ts';

function grid(name: string, tiers: Record<string, string[]>) {
  const bodies = Object.entries(tiers).map(([tier, texts]) => {
    const step = 4 / texts.length;
    return `"IntervalTier" "${tier}" 0 4 ${texts.length} ${texts.map((text, at) => `${at * step} ${(at + 1) * step} "${text}"`).join(' ')}`;
  });
  return textFile(
    `${name}.TextGrid`,
    `File type = "ooTextFile"\nObject class = "TextGrid"\n0 4 <exists> ${bodies.length}\n${bodies.join('\n')}\n`,
  );
}
const dialog = (page) => page.getByRole('dialog');
const submit = (page, name: string) => dialog(page).getByRole('button', { name, exact: true }).click();

test('a flat TextGrid becomes a hierarchy; a template is reviewed, applied to all, checked and undone', async ({
  page,
}) => {
  const tiers = { word: ['hi', 'oh'], phone: ['h', 'ai', 'o', 'u'] };
  await openFiles(page, grid('one', tiers), grid('two', tiers));
  await expect(labels(page, 'word')).toHaveCount(2);
  await chooseFromMenu(page, 'Tier', 'Link tiers by time…');
  await expect(dialog(page)).toContainText('word › phone');
  await submit(page, 'Link');
  await expect.poll(() => edgeCount(page)).toBe(4);
  await chooseFromMenu(page, 'Tier', 'Make tier timeless, or timed again');
  await expect(page.getByRole('button', { name: 'Add an item to word' })).toBeVisible();
  await press(page, 'ControlOrMeta+z');

  await chooseFromMenu(page, 'Tier', 'Template…');
  await dialog(page).getByRole('listbox', { name: 'Levels' }).selectOption('phone');
  await dialog(page).getByLabel('Legal labels').fill('h ai o oi');
  await dialog(page).getByLabel('New attribute').fill('Stress');
  await submit(page, 'Add attribute');
  await submit(page, 'Review changes');
  await expect(dialog(page).getByRole('list')).toContainText(/in 2 annotations.*illegal label: 2/);
  await submit(page, 'Apply');

  await chooseCommand(page, 'Problems');
  await page.getByRole('row', { name: /“u” is not a legal label/ }).click();
  await expect(selection(page)).toContainText('phone “u”');
  await expect(page.getByLabel('Stress')).toBeVisible();
  await clickAt(page, 'phone', 3.5);
  await typeLabel(page, 'o', 'ArrowDown');
  await press(page, 'Enter');
  await expect(labels(page, 'phone').last()).toHaveText(/^oi,/);
  await expect(page.getByText('No problems')).toBeVisible();
  await press(page, 'ControlOrMeta+z', 'ControlOrMeta+z');
  await expect(page.getByText('Undone in 2 annotations.')).toBeVisible();
  await expect(page.getByLabel('Stress')).toBeHidden();
});

test('words come from text and phones from a dictionary, and are anchored by dragging', async ({ page }) => {
  await openFiles(page, textFile('talk.stm', 'talk 1 anna 0 4 Hi zorp\n'));
  await expect(labels(page, 'transcript')).toHaveCount(1);
  await chooseFromMenu(page, 'Tier', 'Make words from text…');
  await submit(page, 'Make');
  await expect(labels(page, 'word')).toHaveCount(2);
  await dragOn(page, 'word', 2, 1);
  await expect(labels(page, 'word').first()).toHaveText(/^Hi, 0\.000 to (0\.99|1\.00)/);
  await chooseFromMenu(page, 'Tier', 'Make phones from a dictionary…');
  await dialog(page).getByLabel('Dictionary').setInputFiles(textFile('words.dict', 'HI  HH AY1\n'));
  await submit(page, 'Make');
  await expect(labels(page, 'phone')).toHaveText([/^HH, 0\.000/, /^AY1/]);
  await expect(page.getByText('The dictionary lacks 1 word: zorp')).toBeVisible();
});

test('a colleague’s copy is merged three ways, with a choice at the conflict', async ({ page }) => {
  await openFiles(page, grid('talk', { word: ['A', 'b', 'mine', 'd'] }));
  await expect(labels(page, 'word')).toHaveCount(4);
  await chooseFromMenu(page, 'File', 'Merge a colleague’s copy…');
  await dialog(page)
    .getByLabel('Their copy')
    .setInputFiles(grid('copy', { word: ['a', 'B', 'theirs', 'd'] }));
  await expect(dialog(page).getByRole('status')).toContainText('3 conflicts');
  await dialog(page)
    .getByLabel('Common ancestor')
    .setInputFiles(grid('base', { word: ['a', 'b', 'c', 'd'] }));
  await expect(dialog(page).getByRole('status')).toHaveText('1 change of theirs to take, and 1 conflict.');
  await dialog(page)
    .getByRole('radio', { name: /theirs/ })
    .check();
  await submit(page, 'Merge');
  await expect(labels(page, 'word')).toHaveText([/^A,/, /^B,/, /^theirs,/, /^d,/]);
});
