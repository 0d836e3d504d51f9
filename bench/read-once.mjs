// Times the built library reading one file, and any that belong with it, in a process that has done nothing else.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

const [library, format, labels, path, ...others] = process.argv.slice(2);
const { read } = await import(pathToFileURL(library).href);
const began = performance.now();
const companions = others.map((name) => ({ name, bytes: readFileSync(name) }));
const [{ graph }] = read(path, readFileSync(path), { format, companions });
const elapsed = performance.now() - began;
// Some formats add a turn or a word for each label.
if (graph.arcCount < Number(labels)) throw new Error(`${path} was misread`);
console.log(elapsed);
