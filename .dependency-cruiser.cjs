/** What each folder of src/ may import besides itself. */
const layers = {
  graph: [],
  signal: [],
  formats: ['graph', 'signal'],
  query: ['graph', 'signal'],
  scoring: ['graph'],
  detect: ['graph', 'signal'],
  plugins: ['graph', 'signal', 'formats'],
  corpus: ['graph', 'signal', 'formats'],
  workers: ['plugins', 'graph', 'signal', 'formats', 'query', 'scoring', 'detect', 'corpus'],
  ui: ['plugins', 'graph', 'signal', 'formats', 'query', 'scoring', 'detect', 'corpus', 'workers'],
  cli: ['plugins', 'graph', 'signal', 'formats', 'query', 'scoring', 'detect', 'corpus'],
};

module.exports = {
  forbidden: [
    ...Object.entries(layers).map(([folder, allowed]) => ({
      name: `${folder}-imports`,
      severity: 'error',
      from: { path: `^src/${folder}/` },
      to: { path: '^src/', pathNot: `^src/(${[folder, ...allowed].join('|')})/` },
    })),
    {
      name: 'node-only-in-cli',
      severity: 'error',
      from: { path: '^src/', pathNot: '^src/cli/' },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only', 'dynamic-import'] } },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '\\.test\\.ts$|/testing/' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
