// ae_emuDB copied to 1,001 bundles, and to ten times as many: loading, then each query's first run, with its rows.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { lacks, sharedPath } from '../conformance/needs.ts';
import { readInputs } from '../src/cli/inputs.ts';
import { CorpusIndex } from '../src/query/corpus-index.ts';
import { findHits, rowOf } from '../src/query/hits.ts';
import { inScratchFolder } from './page.ts';

const QUERIES = [
  'Phonetic == n',
  '[Phonetic == vowel ^ Syllable == S]',
  '[[[Phonetic == stop -> Phonetic == H] -> #Phonetic == vowel] ^ [Syllable == S ^ [Accent == S ^ Intermediate == L-]]]',
];

function timed<T>(title: string, work: () => T): T {
  const began = performance.now();
  const result = work();
  console.log(`  ${(performance.now() - began).toFixed(0).padStart(6)} ms  ${title}`);
  return result;
}

function measure(database: string): void {
  const index = timed(
    'load and index',
    () => new CorpusIndex([...readInputs([database], {})].flatMap(({ graphs }) => graphs)),
  );
  for (const query of QUERIES) timed(query, () => findHits(index, query).map((hit) => rowOf(index, hit)));
}

function copy(database: string, sessions: number): void {
  const source = sharedPath('emu/ae_emuDB');
  for (let session = 0; session < sessions; session++) {
    for (const bundle of readdirSync(join(source, '0000_ses'))) {
      const [folder, file] = [
        join(database, `s${session}_ses`, bundle),
        bundle.replace(/_bndl$/, '_annot.json'),
      ];
      mkdirSync(folder, { recursive: true });
      copyFileSync(join(source, '0000_ses', bundle, file), join(folder, file));
    }
  }
  copyFileSync(join(source, 'ae_DBconfig.json'), join(database, 'ae_DBconfig.json'));
}

if (process.argv[2]) measure(process.argv[2]);
else if (!lacks('shared')) {
  for (const sessions of [143, 1430]) {
    await inScratchFolder((folder) => {
      copy(join(folder, 'ae_emuDB'), sessions);
      console.log(`${sessions * 7} bundles`);
      execFileSync(
        process.execPath,
        [...process.execArgv, ...process.argv.slice(1, 2), join(folder, 'ae_emuDB')],
        { stdio: 'inherit' },
      );
    });
  }
}
