/** A place, as the fragment of the page's address. Browsers send no fragment to a host. */
import { type Span, tidyTime } from '../../graph/model.ts';
import { parseSpan } from '../editing/times.ts';

export interface Link {
  readonly recording?: string;
  readonly annotation?: string;
  readonly time?: Span;
  readonly query?: string;
  /** Only ever offered in the address field of the dialog that connects. */
  readonly server?: string;
}

/** Throws where the time cannot be read. */
export function parseLink(fragment: string): Link {
  const fields = new URLSearchParams(fragment.replace(/^#/, ''));
  const [recording, annotation, t, query, server] = ['recording', 'annotation', 't', 'query', 'server'].map(
    (key) => fields.get(key) || undefined,
  );
  const time = t === undefined ? undefined : parseSpan(t);
  if (t !== undefined && !Number.isFinite(time?.end))
    throw new Error(`“${t}” is neither a time, such as 83.5, nor a range, such as 2.4-3.1`);
  return { recording, annotation, time, query, server };
}

export function printLink({ recording, annotation, time, query }: Link): string {
  const seconds = (value: number): string =>
    tidyTime(Math.max(0, value))
      .toFixed(9)
      .replace(/\.?0+$/, '');
  const t = time && [...new Set([time.start, time.end].map(seconds))].join('-');
  const fields = Object.entries({ recording, annotation, t, query });
  return `#${new URLSearchParams(fields.flatMap(([key, value]) => (value ? [[key, value]] : [])))}`;
}
