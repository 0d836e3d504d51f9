import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { exportItems } from './exporting.ts';
import { blankAnnotation } from './opening.ts';

test('a zip has a safe and distinct name for every recording', async () => {
  const items = ['../up', 'talk', 'Talk', '__proto__'].map((recording) => ({
    recording,
    graph: blankAnnotation(),
  }));
  const { blob, fileName } = exportItems('tierline', items, {});
  expect(fileName).toBe('recordings-tierline.zip');
  expect(Object.keys(unzipSync(new Uint8Array(await blob.arrayBuffer())))).toEqual(
    ['___up', 'talk', 'Talk (2)', '__proto__'].map((stem) => `${stem}.tierline.json`),
  );
});
