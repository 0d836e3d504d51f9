import { chooseFromMenu, labels, press } from './signal-view.ts';
import { downloadOf, expect, exportAs, openFiles, test, textFile } from './support.ts';

const review = (page) => page.getByRole('group', { name: 'Review of proposals' });
const events = (text: string) =>
  text
    .split('\n')
    .map((line) => line.split(/\s+/))
    .filter((row) => ['su', 'edit', 'filler'].includes(row[4]));

/** Words of 0.25 s, with a pause of a second after each sentence. */
function timed(sentences: string[]) {
  let time = 0;
  return sentences.map((sentence) => {
    const words = sentence.split(' ').map((word) => ({ word, start: (time += 0.25) }));
    time += 1;
    return words;
  });
}

async function propose(page) {
  await chooseFromMenu(page, 'Tools', 'Propose SUs, edits and fillers…');
  await page.getByRole('dialog').getByRole('button', { name: 'Propose' }).click();
  await expect(review(page)).toBeFocused({ timeout: 40_000 });
}

test('a CTM gets proposals, which are reviewed, read cleaned and exported', async ({ page }) => {
  const words = timed([
    'um we we should make the the button yellow',
    'what do you think about that',
    'uh i think it is a good idea',
  ]).flat();
  await openFiles(
    page,
    textFile('talk.ctm', words.map(({ word, start }) => `talk 1 ${start} 0.25 ${word}\n`).join('')),
  );
  await expect(labels(page, 'word')).toHaveCount(words.length);
  await propose(page);
  const count = Number(/of (\d+)/.exec((await review(page).getByRole('status').textContent())!)![1]);
  expect(count).toBeGreaterThanOrEqual(6);

  const confidences: number[] = [];
  for (let left = count; left > 0; left--) {
    await expect(review(page)).toContainText(`1 of ${left} made by a model`);
    const text = (await review(page).textContent())!;
    confidences.push(Number(/(\d+)% sure/.exec(text)![1]));
    await press(page, (await review(page).locator('mark').textContent()) === 'uh' ? 'n' : 'y');
  }
  expect(confidences).toEqual(confidences.toSorted((a, b) => a - b));
  await expect(review(page)).toContainText('No proposals are left');

  await page.getByRole('region', { name: 'Annotations' }).getByRole('button', { name: 'talk.ctm' }).click();
  await expect(review(page)).toBeHidden();
  await page.getByRole('button', { name: 'Cleaned' }).click();
  await expect(page.getByRole('group', { name: 'Turns' })).toContainText(
    /We should make the button yellow\..*What do you think about that\?.*Uh I think it is a good idea\./,
  );
  const marks = events((await exportAs(page, 'mdtm')).text);
  expect(marks).toHaveLength(count - 1);
  expect(marks.filter((row) => row[4] === 'filler').map((row) => [+row[2], row[6]])).toEqual([
    [0.25, 'filled_pause'],
  ]);
});

test('a model is trained on the user’s own marks, saved, and used', async ({ page }) => {
  test.slow();
  // A made-up language in which every sentence ends in "ka".
  const sentences = (seed: number) =>
    Array.from(
      { length: 40 },
      (_, at) =>
        `${['mi', 'to', 'sa', 'nu', 'pe'].slice((at * seed) % 3, 3 + ((at + seed) % 3)).join(' ')} ka`,
    );
  const rttm = (id: string, seed: number) =>
    timed(sentences(seed)).flatMap((words) => [
      `SU ${id} 1 ${words[0].start} ${words.length / 4} <NA> statement a <NA> <NA>\n`,
      ...words.map(({ word, start }) => `LEXEME ${id} 1 ${start} 0.25 ${word} lex a <NA> <NA>\n`),
    ]);
  await openFiles(
    page,
    textFile('marked.rttm', [1, 2, 4].flatMap((seed) => rttm(`r${seed}`, seed)).join('')),
  );
  await expect(labels(page, 'su').first()).toBeAttached();
  await chooseFromMenu(page, 'Tools', 'Train on this corpus…');
  await page.getByRole('button', { name: 'Train', exact: true }).click();
  await expect(page.getByRole('row', { name: /SU boundary/ })).toHaveText(/^SU boundary4000\.0%$/, {
    timeout: 120_000,
  });
  expect(
    (await downloadOf(page, () => page.getByRole('button', { name: 'Save the model' }).click())).text,
  ).toMatch(/^tierline-model 1\n/);
  await page.getByRole('dialog').getByRole('button', { name: 'Done' }).click();

  const before = (await exportAs(page, 'rttm')).text;
  await propose(page);
  await press(page, 'y');
  await expect(review(page)).toContainText('1 of 39');
  await page
    .getByRole('region', { name: 'Annotations' })
    .getByRole('button', { name: 'marked.rttm' })
    .click();
  await expect(review(page)).toBeHidden();
  expect((await exportAs(page, 'rttm')).text).toBe(before);
});
