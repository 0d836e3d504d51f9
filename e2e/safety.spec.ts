import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { unzipSync } from 'fflate';
import { test } from './profile.ts';
import { serve } from './serve.ts';
import { clickAt, goTo, labels, press, typeLabel } from './signal-view.ts';
import {
  chooseCommand,
  downloadOf,
  expect,
  exportAs,
  openFiles,
  textFile,
  waitUntilSaved,
  wavFile,
} from './support.ts';

const ctm = (id: string, words = ['one', 'two', 'three'], name = `${id}.ctm`) =>
  textFile(name, words.map((word, at) => `${id} 1 ${at / 2} 0.5 ${word}\n`).join(''));
const saveState = (page: Page) => page.getByRole('status', { name: 'Save state' });
const option = (page: Page, name: string) => page.getByRole('option', { name, exact: true });
const annotation = (page: Page, name: string) =>
  page.getByRole('region', { name: 'Annotations' }).getByRole('button', { name, exact: true });
const wordsOf = async (page: Page) =>
  (await labels(page, 'word').allTextContents()).map((text) => text.split(',')[0]);
const expectWords = (page: Page, words: string) =>
  expect.poll(async () => (await wordsOf(page)).join(' ')).toBe(words);

async function startTyping(page: Page, place: number) {
  await clickAt(page, 'word', place / 2 + 0.25);
  await press(page, 'Enter');
}

async function relabel(page: Page, place: number, label: string) {
  await startTyping(page, place);
  await typeLabel(page, label);
}

async function openEdited(page: Page, ...more) {
  await openFiles(page, ctm('talk'), ...more);
  await relabel(page, 0, 'kept');
  await waitUntilSaved(page);
}

async function expectAfterCrash(profile, words: string) {
  await profile.kill();
  const page = await profile.launch();
  await page.goto('./');
  await expectWords(page, words);
  return page;
}

test('20 kills in a burst of edits lose nothing that was shown as saved', async ({ profile }) => {
  test.setTimeout(400_000);
  let [before, saved] = [Array.from({ length: 16 }, () => 'x'), 0];
  for (let round = 0; round <= 20; round++) {
    const page = await profile.launch();
    if (round === 0) await openFiles(page, ctm('talk', before));
    else await page.goto('./');
    await expect(labels(page, 'word')).toHaveCount(before.length);
    // The labels typed last time are there without a gap, at least as far as was shown as saved.
    const found = await wordsOf(page);
    const typed = found.filter((word) => word.startsWith(`r${round - 1}-`)).length;
    expect(typed).toBeGreaterThanOrEqual(saved);
    expect(found).toEqual(before.map((old, at) => (at < typed ? `r${round - 1}-${at}` : old)));
    if (round === 20) break;
    [before, saved] = [found, 0];

    await waitUntilSaved(page);
    page.on('console', (message) => (saved = Number(/^saved (\d+)/.exec(message.text())?.[1] ?? saved)));
    await saveState(page).evaluate((state) => {
      let inputs = 0;
      const report = () => state.textContent === 'Saved' && console.log(`saved ${inputs}`);
      addEventListener('input', () => (inputs++, setTimeout(report)));
      new MutationObserver(report).observe(state, { subtree: true, childList: true, characterData: true });
    });
    await startTyping(page, 0);
    const last = 2 + (round % 5);
    for (let at = 0; at <= last; at++) {
      await page.keyboard.insertText(`r${round}-${at}`);
      const moved = page.keyboard.press('Tab').catch(() => undefined);
      // Some kills come with the last key on its way, and others with its write.
      if (at < last || round % 3 > 0) await moved;
      if (at === round % last) await expect.poll(() => saved, { intervals: [5] }).toBe(at + 1);
    }
    await profile.kill();
  }
});

test('typed text is not called saved before it is, and leaving with it asks first', async ({
  page,
  profile,
}) => {
  await page.addInitScript(
    () => (StorageManager.prototype.persist = async () => (window.askedToPersist = true)),
  );
  await page.clock.install();
  await openEdited(page);
  expect(await page.evaluate(() => window.askedToPersist)).toBe(true);
  const typeAndLeave = async (text: string) => {
    await page.clock.pauseAt(await page.evaluate(() => Date.now() + 60_000));
    await page.keyboard.type(text);
    await expect(saveState(page)).toHaveText('Typing…');
    const asked = page.waitForEvent('dialog');
    await page.close({ runBeforeUnload: true });
    await (await asked).dismiss();
    await expect(saveState(page)).toHaveText('Saving…');
    await page.clock.resume();
    await waitUntilSaved(page);
  };
  await startTyping(page, 1);
  await typeAndLeave('label');
  await press(page, 'Enter');
  await chooseCommand(page, 'Transcript');
  await page.getByRole('group', { name: 'Turns' }).getByRole('textbox').press('End');
  await typeAndLeave('fold');
  await expectAfterCrash(profile, 'kept label threefold');
});

test('full storage is told with a download, and saving resumes when there is room', async ({
  page,
  baseURL,
}) => {
  const session = await page.context().newCDPSession(page);
  const origin = new URL(baseURL!).origin;
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 100_000 });
  await openEdited(page);
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  // The browser goes by the room that it last saw, until a write needs more.
  await openFiles(
    page,
    ctm(
      'long',
      Array.from({ length: 8000 }, (_, at) => `w${at}`),
    ),
  );
  await expect(page.getByRole('alert')).toContainText('Browser storage is full');
  await option(page, 'talk').click();
  await expectWords(page, 'kept two three');
  await relabel(page, 1, 'late');
  await expect(saveState(page)).toHaveText('Not saved');
  const file = await downloadOf(page, () => page.getByRole('button', { name: 'Download my work' }).click());
  const unzipped = Object.values(unzipSync(file.bytes)).map((bytes) => Buffer.from(bytes).toString());
  expect(unzipped).toEqual([expect.stringContaining('"late"'), expect.stringContaining('"w7999"')]);

  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await waitUntilSaved(page);
  await page.reload();
  await expectWords(page, 'kept late three');
  await expect(option(page, 'long')).toBeVisible();
});

test('a second tab is told, and neither overwrites the other', async ({ page, profile }) => {
  await openEdited(page);
  const told = (tab: Page) => tab.getByText('open in another tab');
  await expect(told(page)).toBeHidden();
  const second = await page.context().newPage();
  await second.goto('./');
  await expect(told(second)).toBeVisible();
  // Focus would make the second tab take up the first one's edit, and the two would never cross.
  await second.evaluate(() => addEventListener('focus', (event) => event.stopImmediatePropagation(), true));
  await relabel(page, 1, 'first');
  await chooseCommand(page, 'Rename recording');
  await typeLabel(page, 'renamed');
  await waitUntilSaved(page);
  await relabel(second, 1, 'second');
  await expect(second.getByText('Both versions are kept: you are now editing')).toBeVisible();
  await waitUntilSaved(second);
  await profile.kill();

  const later = await profile.launch();
  await later.goto('./');
  await expect(option(later, 'renamed')).toBeVisible();
  for (const [name, words] of [
    ['talk.ctm', 'kept first three'],
    ['talk.ctm (copy)', 'kept second three'],
  ]) {
    await annotation(later, name).click();
    await expectWords(later, words);
  }
});

test('each worker that dies, even without a word, starts again, and the user is told', async ({
  page,
  profile,
}) => {
  test.slow();
  const inWorker = async (name: string, work: () => unknown) => {
    const find = () => page.workers().findLast((worker) => new RegExp(`/${name}[-.]`).test(worker.url()));
    await expect.poll(find).toBeDefined();
    await find()!.evaluate(work);
  };
  const kill = async (name: string, told: string, end = () => void setTimeout(() => close())) => {
    await inWorker(name, end);
    await expect(page.getByText(`${told} stopped`)).toBeVisible();
  };
  await openEdited(page, wavFile('talk.wav', { seconds: 1.5 }));
  await kill('audio', 'The audio reader for talk.wav');
  await expect(page.getByRole('button', { name: /^Play or stop/ })).toBeEnabled();

  await kill('formats', 'reading and writing files', () => void setTimeout(() => JSON.parse('')));
  expect((await exportAs(page, 'ctm')).text).toContain('kept');
  // A job whose answer never comes must not be waited for.
  await inWorker('formats', () => void (self.postMessage = () => close()));
  await press(page, 'ControlOrMeta+s');
  await expect(page.getByText('The download failed')).toBeVisible();
  expect((await downloadOf(page, () => press(page, 'ControlOrMeta+s'))).text).toContain('kept');

  const search = async (query: string, hits: string) => {
    await chooseCommand(page, 'Query the corpus');
    await page.getByRole('combobox', { name: 'Query' }).fill(query);
    await press(page, 'Enter');
    await expect(page.getByRole('status', { name: 'Hit count' })).toContainText(hits);
  };
  await search('word == kept', '1 hit');
  await kill('query', 'searching');
  await search('word != kept', '2 hits');

  await chooseCommand(page, 'Pitch');
  await goTo(page, '0.7');
  await expect(page.getByLabel('Pitch at the cursor')).toContainText('220');
  await kill('tracks', 'tracks');
  await chooseCommand(page, 'Intensity');
  await expect(page.getByLabel('Intensity at the cursor')).toContainText(/\d\d/);

  await openFiles(page, ctm('talk', ['kept', 'too', 'three'], 'sys.ctm'));
  await annotation(page, 'talk.ctm').click();
  const wer = page.getByRole('status', { name: /^WER of/ });
  await expect(wer).toHaveText('33.33%');
  await kill('scoring', 'scoring');
  await relabel(page, 1, 'too');
  await expect(wer).toHaveText('0.00%');
  await waitUntilSaved(page);
  await expectAfterCrash(profile, 'kept too three');
});

test('when a view throws, the rest stays up and export works', async ({ page, profile }) => {
  await openEdited(page);
  await page.addInitScript(() => {
    HTMLCanvasElement.prototype.getContext = () => {
      throw new Error('no canvas');
    };
  });
  await page.reload();
  await expect(page.getByRole('alert').first()).toContainText('The signal view has stopped: no canvas');
  expect((await exportAs(page, 'ctm')).text).toContain('kept');
  await expectAfterCrash(profile, 'kept two three');
});

test('the server killed during a save leaves the file whole, and the next run takes the edit', async ({
  page,
}, info) => {
  const [folder, file, { buffer }] = [
    info.outputPath('corpus'),
    info.outputPath('corpus/talk.ctm'),
    ctm('talk'),
  ];
  mkdirSync(folder);
  writeFileSync(file, buffer);
  const folderState = page.getByRole('status', { name: 'Folder state' });
  let server = await serve(folder, '--port', '0');
  try {
    await page.goto(server.url.href);
    await relabel(page, 0, 'kept');
    await waitUntilSaved(page);
    await page.route(/name=/, async (route) => {
      await server.stop('SIGKILL');
      await route.continue();
    });
    await press(page, 'ControlOrMeta+s');
    await expect(page.getByText('talk.ctm was not saved: tierline is not running')).toBeVisible();
    await expect(folderState).toHaveText('1 annotation not yet in the folder');
    expect([readdirSync(folder), readFileSync(file)]).toEqual([['talk.ctm'], buffer]);

    // This time the file is written, and the server dies before the page hears of it.
    await page.unrouteAll();
    server = await serve(folder, '--port', server.url.port);
    await page.goto(server.url.href);
    await expectWords(page, 'kept two three');
    await expect(page.getByText('Already open')).toBeVisible();
    await page.route(/name=/, async (route) => {
      await route.fetch();
      await server.stop('SIGKILL');
      await route.abort();
    });
    await press(page, 'ControlOrMeta+s');
    await expect(page.getByText('talk.ctm was not saved')).toBeVisible();
    expect(readFileSync(file, 'utf8')).toMatch(/kept.*two.*three/s);
    await page.unrouteAll();
    server = await serve(folder, '--port', server.url.port);
    await page.goto(server.url.href);
    await expectWords(page, 'kept two three');
  } finally {
    await server.stop();
  }
});

/** Runs `work` on the store, from a page of the site that is not the app. */
async function inStore(page: Page, work: (database: IDBDatabase) => unknown, version?: number) {
  await page.goto('./icon.svg');
  const database = await page.evaluateHandle(
    (version) =>
      new Promise(
        (resolve) => (indexedDB.open('tierline', version).onsuccess = ({ target }) => resolve(target.result)),
      ),
    version,
  );
  return database.evaluate(work);
}

const everyRecord = (database: IDBDatabase) =>
  Promise.all(
    [...database.objectStoreNames].map(
      (table) =>
        new Promise((resolve) => {
          database.transaction(table).objectStore(table).getAll().onsuccess = ({ target }) =>
            resolve(JSON.stringify([database.version, target.result]));
        }),
    ),
  );

test('a damaged record can be downloaded raw, and the others open', async ({ page }) => {
  await openEdited(page);
  await openFiles(page, ctm('worn', ['lost', 'words']));
  await expectWords(page, 'lost words');
  await relabel(page, 0, 'precious');
  await waitUntilSaved(page);
  await inStore(page, (database) => {
    const writing = database.transaction('snapshots', 'readwrite');
    writing.objectStore('snapshots').openCursor(null, 'prev').onsuccess = ({ target: { result } }) =>
      result.update({ ...result.value, graph: { ...result.value.graph, arcs: 'garbage' } });
    return new Promise((resolve) => (writing.oncomplete = () => resolve(null)));
  });
  await page.goto('./');
  await expect(page.getByText('“worn.ctm” of worn cannot be opened')).toBeVisible();
  const raw = await downloadOf(page, () =>
    page.getByRole('button', { name: 'Download raw records' }).click(),
  );
  const [{ snapshot, journal }] = JSON.parse(raw.text);
  expect(snapshot.graph).toMatchObject({ arcs: 'garbage', texts: expect.arrayContaining(['words']) });
  expect(JSON.stringify(journal)).toContain('precious');
  await option(page, 'talk').click();
  await expectWords(page, 'kept two three');
});

test('a newer file and a newer store are refused, and the store is left as it is', async ({ page }) => {
  await openEdited(page);
  const { text } = await exportAs(page, 'tierline');
  await openFiles(page, textFile('next.tierline.json', text.replace(/"version": ?1/, '"version": 99')));
  await expect(page.getByText('the file is of version 99')).toBeVisible();

  const before = await inStore(page, everyRecord, 99);
  expect(before.join()).toContain('kept');
  await page.goto('./');
  await expect(page.getByRole('alert')).toContainText('belongs to a newer version of Tierline');
  await openFiles(page, ctm('other'));
  await relabel(page, 0, 'unsaved');
  await expect(saveState(page)).toHaveText('Not saved');
  expect(await inStore(page, everyRecord)).toEqual(before);
});

test('an earlier version is looked at and restored, as a step that can be undone', async ({
  page,
  profile,
}) => {
  await openEdited(page);
  await relabel(page, 2, '<b>');
  await waitUntilSaved(page);
  await chooseCommand(page, 'Earlier versions');
  const dialog = page.getByRole('dialog', { name: 'Earlier versions' });
  await expect(dialog.getByRole('option')).toHaveText([/as opened/]);
  await expect(dialog.getByRole('row')).toHaveText([/Tier/, /“one”, 0–0.5 s.*“kept”/, /“three”.*“<b>”/]);
  await dialog.getByRole('button', { name: 'Restore' }).click();
  await expectWords(page, 'one two three');
  await waitUntilSaved(page);
  await press(page, 'ControlOrMeta+z');
  await expectWords(page, 'kept two <b>');
  await press(page, 'ControlOrMeta+Shift+z');
  await expectWords(page, 'one two three');
  await waitUntilSaved(page);
  await chooseCommand(page, 'Earlier versions');
  await expect(dialog.getByRole('option')).toHaveCount(2);

  const later = await expectAfterCrash(profile, 'one two three');
  await chooseCommand(later, 'Earlier versions');
  await later.getByRole('button', { name: 'Restore' }).click();
  await expectWords(later, 'kept two <b>');
});
