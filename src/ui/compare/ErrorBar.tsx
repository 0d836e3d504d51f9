import type { ReactNode } from 'react';
import { KIND_TITLES, kindsIn } from '../../scoring/report/tables.ts';
import type { ErrorKind, Headline } from '../../scoring/scorer.ts';
import { KIND_LOOKS } from './compare-store.ts';

export function shareOf({ errors, total }: Headline, kind: ErrorKind): number {
  return total > 0 ? (100 * (errors[kind] ?? 0)) / total : 0;
}

/** A rate's parts, stacked. The bar is full at `full` per cent. */
export function ErrorBar({
  headline,
  full,
}: {
  readonly headline: Headline;
  readonly full: number;
}): ReactNode {
  const kinds = kindsIn([headline]);
  const text = kinds.map((kind) => `${KIND_TITLES[kind]} ${shareOf(headline, kind).toFixed(1)}%`).join(', ');
  return (
    <span className="error-bar" role="img" aria-label={text} title={text}>
      {kinds.map((kind) => (
        <span
          key={kind}
          style={{
            width: `${(100 * shareOf(headline, kind)) / (full || 1)}%`,
            background: KIND_LOOKS[kind].colour,
          }}
        />
      ))}
    </span>
  );
}

export function KindName({ kind }: { readonly kind: ErrorKind }): ReactNode {
  return (
    <span className="kind-name">
      <i style={{ background: KIND_LOOKS[kind].colour }} />
      {KIND_TITLES[kind]}
    </span>
  );
}
