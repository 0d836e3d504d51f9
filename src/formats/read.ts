import { Damage, quote } from './diagnostics.ts';
import { FIT, type Format, type InputFile, type ReadOptions, type ReadResult } from './format.ts';
import { findFormat, formats, hasExtension, hasOwnExtension } from './registry.ts';
import { withSidecars } from './sidecar.ts';
import { Source } from './source.ts';

export { describe } from './diagnostics.ts';

/**
 * Reads an annotation file of any format, gzipped or not. Bad input never throws: a damaged line is left out
 * and reported as an `error`, and a file that cannot be read at all gives no graphs. `format` is missing where
 * the file is not an annotation that any format knows.
 *
 * @example
 * const { graphs, diagnostics } = readFile({ name: 'call.rttm', bytes });
 */
export function readFile(
  file: InputFile,
  options: ReadOptions = {},
): ReadResult & { format?: string; consumed?: string[] } {
  const source = new Source(file, options);
  const { diagnostics } = source;
  const taken = (): { consumed?: string[] } =>
    source.consumed.size > 0 ? { consumed: [...source.consumed] } : {};
  let format: Format | undefined;
  try {
    format = options.format === undefined ? detect(source) : findFormat(options.format);
    if (!format) throw new Damage(`${quote(options.format ?? '')} is not a known format`);
    const graphs = withSidecars(source, file.bytes, format, format.read(source));
    return { graphs, diagnostics, format: format.id, ...taken() };
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    const { line, message: cause } = error;
    diagnostics.push({ severity: 'error', file: file.name, ...(line === undefined ? {} : { line }), cause });
    return { graphs: [], diagnostics, ...(format && { format: format.id }), ...taken() };
  }
}

function detect(source: Source): Format {
  // Nothing outscores this, and it spares each file of a corpus the other formats' sniffing.
  const named = formats.find(
    (format) => hasExtension(format, source.name) && format.sniff(source) === FIT.certain,
  );
  if (named) return named;
  let best: Format | undefined;
  let bestScore = 0;
  for (const format of formats) {
    const fit = format.sniff(source);
    // The extension outweighs a merely possible fit, so that a damaged file gets its own format's message.
    const fallback = hasOwnExtension(format, source.name) ? 1.25 : 0;
    const score = fit === FIT.none ? fallback : fit + (hasExtension(format, source.name) ? 0.5 : 0);
    if (score > bestScore) [best, bestScore] = [format, score];
  }
  if (best) return best;
  if (source.head.trim() === '') throw new Damage('the file is empty');
  const titles = formats.map((format) => format.title).join(', ');
  throw new Damage(`the content is not in a known annotation format (${titles})`);
}
