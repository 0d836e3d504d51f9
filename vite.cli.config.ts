import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vite';

// The `tierline` command. So that it starts quickly, its packages are bundled in, it is split by command and
// minified, and it is CommonJS, which Node loads sooner than modules.
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: 'src/cli/main.ts',
    outDir: 'dist/cli',
    target: 'node20',
    minify: true,
    license: { fileName: 'licenses.md' },
    rolldownOptions: {
      output: { format: 'cjs', entryFileNames: 'main.js', chunkFileNames: '[name]-[hash].js' },
    },
  },
  plugins: [
    {
      name: 'executable',
      writeBundle({ dir = '' }) {
        writeFileSync(join(dir, 'package.json'), '{ "type": "commonjs" }\n');
        chmodSync(join(dir, 'main.js'), 0o755);
      },
    },
  ],
});
