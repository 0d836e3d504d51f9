import { takePlayed, watchAudio } from './audio-probes.ts';
import { edgeCount } from './hierarchy.ts';
import { clickAt, goTo, labels, press, selection, typeLabel } from './signal-view.ts';
import { downloadOf, expect, exportAs, openFiles, test, textFile, wavFile } from './support.ts';

const items = (page, level: string) => page.locator(`.item[data-level="${level}"]`);
const item = (page, name: string) =>
  page.getByRole('listbox', { name: 'Items' }).getByRole('option', { name, exact: true });

async function addTier(page, name: string, kind: string) {
  await page.getByRole('button', { name: 'Add tier' }).click();
  await page.getByLabel('Holds').selectOption(kind);
  await page.getByLabel('Name', { exact: true }).fill(name);
  await page.getByRole('button', { name: 'Add', exact: true }).click();
}

async function addRelative(page, key: 'g' | 'c', level: string, label: string) {
  await press(page, key);
  await page.getByRole('dialog').getByRole('combobox', { name: 'Level' }).selectOption(level);
  await page.getByRole('dialog').getByLabel('Label').fill(label);
  await press(page, 'Enter');
  await expect(item(page, label)).toHaveAttribute('aria-selected', 'true');
  await expect(page.getByRole('listbox', { name: 'Items' })).toBeFocused();
}

async function drag(page, from: string, to: string, modifier?: string) {
  await item(page, from).hover();
  if (modifier) await page.keyboard.down(modifier);
  await page.mouse.down();
  await item(page, to).hover();
  await page.mouse.up();
  if (modifier) await page.keyboard.up(modifier);
}

async function linksOf(page) {
  const { arcs, links } = JSON.parse((await exportAs(page, 'tierline')).text);
  const label = (id) => arcs.find((arc) => arc.id === id).label;
  return links.map(({ from, to, type }) => `${label(from)} ${type ?? '>'} ${label(to)}`).sort();
}

test('words go under a prosodic and a syntactic hierarchy, and a tone is associated with a syllable', async ({
  page,
}) => {
  test.slow();
  await openFiles(page, wavFile('talk.wav'));
  for (const name of ['prosody', 'syntax', 'syllable']) await addTier(page, name, 'timeless');
  await addTier(page, 'tone', 'event');
  await goTo(page, '2.5');
  await press(page, 'Enter');
  await typeLabel(page, 'H*');
  await clickAt(page, 'word', 0.5);
  for (const [at, word] of ['the', 'price', 'fell'].entries()) {
    await goTo(page, `${at + 1}-${at + 2}`);
    await press(page, 'Enter');
    await typeLabel(page, word);
  }
  await page
    .getByRole('button', { name: 'Hierarchy', exact: true })
    .and(page.locator('[aria-pressed]'))
    .click();

  await item(page, 'the').click();
  await press(page, 'Shift+ArrowRight');
  await addRelative(page, 'g', 'syntax', 'NP');
  await addRelative(page, 'g', 'syntax', 'S');
  await item(page, 'fell').click();
  await addRelative(page, 'g', 'syntax', 'VP');
  await drag(page, 'S', 'VP');

  await page.getByRole('button', { name: 'Add an item to prosody' }).click();
  await typeLabel(page, 'L-', 'Tab');
  await typeLabel(page, 'L%');
  for (const word of ['the', 'price', 'fell']) await drag(page, 'L-', word);
  await drag(page, 'fell', 'L%', 'Shift');
  await expect(item(page, 'L%')).not.toHaveClass(/unplaced/);

  await item(page, 'price').click();
  await addRelative(page, 'c', 'syllable', 'strong');
  await item(page, 'H*').click();
  await press(page, 'a');
  await item(page, 'strong').click();
  await press(page, 'a');
  await page.getByLabel('Type', { exact: true }).fill('accent');
  await press(page, 'Enter');
  await expect(page.locator('.edge.association')).toHaveText('accent');

  await drag(page, 'VP', 'S');
  await expect(page.getByText('This link would make a cycle.')).toBeVisible();
  expect(await linksOf(page)).toEqual([
    'H* accent strong',
    'L% > fell',
    'L- > price',
    'L- > the',
    'NP > price',
    'NP > the',
    'S > NP',
    'S > VP',
    'VP > fell',
    'price > strong',
  ]);

  // A click picks the link that is nearest, though all that look alike are drawn as one.
  const [above, below] = [await item(page, 'NP').boundingBox(), await item(page, 'the').boundingBox()];
  const across = (above.x + above.width / 2 + below.x + below.width / 2) / 2;
  const [upper, lower] = [above, below].sort((a, b) => a.y - b.y);
  await page.mouse.click(across + 1, (upper.y + upper.height + lower.y) / 2);
  await expect.poll(() => edgeCount(page, '.picked')).toBe(1);
  await press(page, 'u');
  const left = await linksOf(page);
  expect(left).toHaveLength(9);
  expect(left).not.toContain('NP > the');

  await item(page, 'VP').click();
  await press(page, 'u', 'Delete');
  await expect(items(page, 'syntax')).toHaveText(['S', 'NP']);
});

test('the demo opens with its hierarchy, which shares selection and playback with the signal', async ({
  page,
}) => {
  await watchAudio(page);
  await page.goto('./');
  await page.getByRole('button', { name: 'Open the demo' }).click();
  await item(page, 'ferry').click();
  await expect(selection(page)).toContainText('word “ferry” 0.555');
  await expect(page.getByRole('button', { name: /^Play or stop/ })).toBeEnabled();
  await press(page, 'Space');
  await expect.poll(async () => (await takePlayed(page)).length).toBeGreaterThan(0);
  await clickAt(page, 'word', 0.4);
  await expect(item(page, 'yellow')).toHaveAttribute('aria-selected', 'true');

  const phones = await items(page, 'phone').count();
  await item(page, 'yellow').click();
  await press(page, '.');
  await expect(items(page, 'phone')).toHaveCount(phones - 4);
  await press(page, '.', 'ArrowUp', 'Enter');
  await typeLabel(page, 'first');
  await page.getByRole('button', { name: 'Show phrase' }).click();
  await expect(labels(page, 'phrase').first()).toHaveText(/^first, 0\.165 to/);

  await page.getByRole('button', { name: 'All levels' }).click();
  await page.getByRole('checkbox', { name: 'syllable' }).uncheck();
  await press(page, 'Escape');
  await expect.poll(() => edgeCount(page, '.carried')).toBe(phones);
  const { text } = await downloadOf(page, () =>
    page.getByRole('button', { name: 'Save the hierarchy as SVG' }).click(),
  );
  expect(text).toMatch(/>word<[^]*>thick</);

  await page.getByRole('button', { name: 'Align with time' }).click();
  await item(page, 'yellow').click();
  const [mark, box] = [
    (await page.locator('.range-mark').boundingBox())!,
    (await item(page, 'yellow').boundingBox())!,
  ];
  expect(box.x + box.width / 2).toBeCloseTo(mark.x + mark.width / 2, -1);
  await page.getByRole('button', { name: 'Graph', exact: true }).click();
  await expect(page.getByRole('group', { name: 'Annotation graph' })).toContainText(
    /phone\/y.*word\/yellow.*0\.235/,
  );
});

test('a tree that is wider than its view follows the selection, and can be scrolled away from it', async ({
  page,
}) => {
  const words = Array.from({ length: 120 }, (_, at) => `talk 1 ${at / 10} 0.1 word${at}\n`);
  await openFiles(page, textFile('talk.ctm', words.join('')));
  await expect(page.getByRole('group', { name: 'Tier word' })).toBeVisible();
  await press(page, 'Alt+h');
  await item(page, 'word0').click();
  await press(page, ...Array(40).fill('ArrowRight'));
  await expect(item(page, 'word40')).toHaveAttribute('aria-selected', 'true');
  await expect(item(page, 'word40')).toBeInViewport({ ratio: 0.5 });
  await expect(item(page, 'word0')).toBeHidden();

  await item(page, 'word40').hover();
  await page.mouse.wheel(-5000, 0);
  await expect(item(page, 'word0')).toBeInViewport();
  await item(page, 'word1').dblclick();
  const [field, box] = [
    await page.locator('.rename-field').boundingBox(),
    await item(page, 'word1').boundingBox(),
  ];
  expect(field.x + field.width / 2).toBeCloseTo(box.x + box.width / 2, -1);
});

test('a label’s completions lie over the hierarchy below it', async ({ page }) => {
  await page.goto('./');
  await page.getByRole('button', { name: 'Open the demo' }).click();
  await expect(item(page, 'ferry')).toBeVisible();
  await clickAt(page, 'phone', 0.6);
  await press(page, 'Enter', '\\', 's');
  const last = page.getByRole('listbox', { name: 'Completions' }).getByRole('option').last();
  const [offer, tree] = [await last.boundingBox(), await page.locator('.companion').boundingBox()];
  expect(offer.y + offer.height / 2).toBeGreaterThan(tree.y);
  await last.click();
  await expect(page.getByRole('combobox', { name: 'Label on phone' })).toHaveValue(/^\P{ASCII}+$/u);
});
