import { defineConfig } from 'vite';

// The library, as one module with its packages bundled in, for Node and for browsers alike.
export default defineConfig({
  publicDir: false,
  build: {
    lib: { entry: 'src/index.ts', formats: ['es'], fileName: 'index' },
    outDir: 'dist/library',
    target: 'es2023',
    minify: false,
    license: { fileName: 'licenses.md' },
  },
});
