/** Takes plugins into this page, worker or process. Only a user's deliberate act may lead here. */
import { addFormat, formats } from '../formats/registry.ts';
import { ANALYSES } from '../signal/analysis/settings.ts';
import { assertPlugin, causeOf } from './check.ts';
import { formatOf } from './format.ts';
import { installed } from './installed.ts';
import type { Plugin } from './plugin.ts';

/** Runs the module at `url`. Its errors name `file`, and the line where that is known. */
export async function importPlugin(file: string, url: string): Promise<Plugin> {
  try {
    const module: { default?: unknown } = await import(/* @vite-ignore */ url);
    const plugin = module.default;
    assertPlugin(plugin);
    assertFree(plugin);
    return plugin;
  } catch (error) {
    const line = error instanceof Error ? error.stack?.split(`${url}:`)[1]?.match(/^\d+/)?.[0] : undefined;
    const cause = /resolve module|module specifier/i.test(causeOf(error))
      ? 'it imports another file; bundle the plugin into one'
      : `${error instanceof SyntaxError ? 'it is not a JavaScript module: ' : ''}${causeOf(error)}`;
    throw new Error(`${file}${line ? `:${line}` : ''}: ${cause.replaceAll(url, file)}`, { cause: error });
  }
}

/** For a page or a worker, whose content security policy allows `blob:` modules and no `eval`. */
export async function importPluginCode(file: string, code: string): Promise<Plugin> {
  const url = URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
  try {
    return await importPlugin(file, url);
  } finally {
    URL.revokeObjectURL(url);
  }
}

/** Adds a plugin's formats, tracks and rules: all of them or, if it throws, none. */
export function installPlugin(plugin: Plugin): void {
  assertPlugin(plugin);
  assertFree(plugin);
  for (const format of plugin.formats ?? []) addFormat(formatOf(format));
  installed.push(plugin);
}

function assertFree(plugin: Plugin): void {
  if (installed.some(({ name }) => name === plugin.name))
    throw new Error(`a plugin called “${plugin.name}” is loaded already`);
  const format = plugin.formats?.find(({ id }) => formats.some((other) => other.id === id));
  if (format) throw new Error(`there is a format with the id “${format.id}” already`);
  const taken = [...ANALYSES, ...installed.flatMap(({ tracks = [] }) => tracks.map(({ name }) => name))];
  const track = plugin.tracks?.find(({ name }) => taken.includes(name));
  if (track) throw new Error(`there is a track called “${track.name}” already`);
}
