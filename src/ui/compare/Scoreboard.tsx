import { Fragment, type ReactNode } from 'react';
import { figuresTable, kindsIn, showAmount, showRate } from '../../scoring/report/tables.ts';
import { rateOf } from '../../scoring/scorer.ts';
import type { Standings } from '../../workers/scoring.ts';
import { useCompare } from './compare-store.ts';
import { ErrorBar, KindName, shareOf } from './ErrorBar.tsx';

export function Scoreboard({
  standings: { summaries, verdicts, settings },
}: {
  readonly standings: Standings;
}): ReactNode {
  const chosen = useCompare((state) => state.system);
  const task = useCompare((state) => state.contest?.job.task);
  const notes = useCompare((state) => state.details[state.system]);
  const shown = task === 'mde' ? undefined : 1;
  const worst = Math.max(
    ...summaries.flatMap(({ overall }) =>
      overall.headlines.slice(0, shown).map((headline) => rateOf(headline) ?? 0),
    ),
  );
  return (
    <section className="scoreboard" aria-label="Scoreboard" tabIndex={0}>
      {summaries.map(({ overall, interval }, at) => {
        const headlines = overall.headlines.slice(0, shown);
        return (
          <article
            key={at}
            aria-label={overall.name}
            data-chosen={(summaries.length > 1 && at === chosen) || undefined}
          >
            <button
              type="button"
              className="system-name"
              title={`Step through the errors of ${overall.name}`}
              onClick={() => useCompare.setState({ system: at, mark: null })}
            >
              {overall.name}
            </button>
            {headlines.map((headline) => (
              <Fragment key={headline.name}>
                <p className={headlines.length > 1 ? 'headline small' : 'headline'}>
                  <span>{headline.name}</span>{' '}
                  <output aria-label={`${headline.name} of ${overall.name}`}>{showRate(headline)}</output>
                  {interval && headlines.length === 1 && (
                    <small title={`95% interval, by bootstrap over ${interval.over}`}>
                      {interval.low.toFixed(1)}–{interval.high.toFixed(1)}
                    </small>
                  )}
                </p>
                <ErrorBar headline={headline} full={worst} />
                {headlines.length === 1 && at === chosen && (
                  <dl>
                    {kindsIn([headline]).map((kind) => (
                      <div key={kind}>
                        <dt>
                          <KindName kind={kind} />
                        </dt>
                        <dd className="soft">
                          {showAmount(headline.errors[kind] ?? 0, headline.unit)}
                          {headline.unit === 'seconds' && ' s'}
                        </dd>
                        <dd>{shareOf(headline, kind).toFixed(2)}%</dd>
                      </div>
                    ))}
                  </dl>
                )}
              </Fragment>
            ))}
            {at === chosen && (
              <details open={task === 'agreement'}>
                <summary>All figures</summary>
                <dl>
                  {figuresTable(overall).rows.map(([name, value]) => (
                    <div key={name}>
                      <dt>{name}</dt>
                      <dd>{value}</dd>
                    </div>
                  ))}
                </dl>
              </details>
            )}
          </article>
        );
      })}
      {verdicts.map((verdict) => (
        <p key={verdict}>{verdict}</p>
      ))}
      <p className="soft">Settings: {settings}.</p>
      {notes?.notes.map((note) => (
        <p key={note} className="soft">
          {notes.recording}: {note}
        </p>
      ))}
    </section>
  );
}
