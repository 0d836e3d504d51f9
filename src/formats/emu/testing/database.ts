/** A small emuDB, made up for tests. */
const label = (name: string, value: string) => [{ name, value }];
const level = (name: string, type: string) => ({
  name,
  type,
  attributeDefinitions: [{ name, type: 'STRING' }],
});

export const config = {
  name: 'toy',
  UUID: '00000000-0000-4000-8000-000000000000',
  mediafileExtension: 'wav',
  ssffTrackDefinitions: [],
  levelDefinitions: [level('Word', 'ITEM'), level('Phone', 'SEGMENT')],
  linkDefinitions: [{ type: 'ONE_TO_MANY', superlevelName: 'Word', sublevelName: 'Phone' }],
  EMUwebAppConfig: { restrictions: { showPerspectivesSidebar: true } },
};

export function annot(name: string) {
  const phone = (id: number, sampleStart: number, value: string) => ({
    id,
    sampleStart,
    sampleDur: 3999,
    labels: label('Phone', value),
  });
  return {
    name,
    annotates: `${name}.wav`,
    sampleRate: 16000,
    levels: [
      { name: 'Word', type: 'ITEM', items: [{ id: 9, labels: label('Word', 'sun') }] },
      { name: 'Phone', type: 'SEGMENT', items: [phone(4, 0, 's'), phone(2, 4000, 'V'), phone(7, 8000, 'n')] },
    ],
    links: [4, 2, 7].map((toID) => ({ fromID: 9, toID })),
  };
}

export const annotPath = (name: string) => `toy_emuDB/0000_ses/${name}_bndl/${name}_annot.json`;
export const CONFIG_PATH = 'toy_emuDB/toy_DBconfig.json';

/** Each file's text, by path. */
export function database(...bundles: string[]): Record<string, string> {
  return Object.fromEntries([
    [CONFIG_PATH, JSON.stringify(config)],
    ...bundles.map((name) => [annotPath(name), JSON.stringify(annot(name))]),
  ]);
}
