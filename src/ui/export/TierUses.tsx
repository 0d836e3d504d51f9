import type { ReactNode } from 'react';
import type { TierProposal } from '../../corpus/exporting.ts';
import type { TierUse } from '../../graph/roles.ts';
import type { Role } from '../../graph/template.ts';

const ROLE_TITLES: Readonly<Record<Role, string>> = {
  speaker: 'Speakers, named by the labels',
  word: 'Tokens (words)',
  transcript: 'Transcript',
  region: 'Regions to score',
  su: 'Sentence units (SU)',
  edit: 'Edit disfluencies',
  filler: 'Fillers',
  ip: 'Interruption points',
  cb: 'Clause boundaries',
  aside: 'Asides',
  'non-lex': 'Vocal noises',
  'non-speech': 'Other noises',
  segment: 'Segments',
  'no-score': 'Not to be scored',
  'no-metadata': 'Without metadata',
  other: 'Left out',
};

const ONE_SPEAKER = 'one-speaker';

interface TierUsesProps {
  readonly tiers: readonly TierProposal[];
  /** The roles that the format writes. */
  readonly roles: readonly Role[];
  readonly chosen: ReadonlyMap<string, TierUse>;
  readonly onChoose: (level: string, use: TierUse) => void;
}

export function TierUses({ tiers, roles, chosen, onChoose }: TierUsesProps): ReactNode {
  return (
    <div className="export-tiers">
      <h3 className="panel-title">Tier</h3>
      <h3 className="panel-title">Becomes</h3>
      <h3 className="panel-title">Speaker</h3>
      {tiers.map((tier) => (
        <TierRow
          key={tier.level.id}
          {...tier}
          use={chosen.get(tier.level.id) ?? tier.use}
          roles={roles}
          onChoose={onChoose}
        />
      ))}
    </div>
  );
}

function TierRow({
  level,
  use,
  roles,
  onChoose,
}: TierProposal & Pick<TierUsesProps, 'roles' | 'onChoose'>): ReactNode {
  const role = roles.includes(use.role) ? use.role : 'other';
  const value = role === 'speaker' && use.speaker !== undefined ? ONE_SPEAKER : role;
  const choose = (choice: string): void => {
    const role = roles.find((offered) => offered === choice) ?? 'other';
    if (choice === ONE_SPEAKER) onChoose(level.id, { role: 'speaker', speaker: use.speaker ?? level.name });
    else onChoose(level.id, role === 'speaker' ? { role } : { ...use, role });
  };
  const nameSpeaker = (speaker: string): void => onChoose(level.id, speaker ? { role, speaker } : { role });
  return (
    <>
      <span title={level.name}>{level.name}</span>
      <select
        aria-label={`Use of ${level.name}`}
        value={value}
        onChange={(event) => choose(event.target.value)}
      >
        {roles
          .filter((offered) => offered !== 'other')
          .map((offered) => (
            <option key={offered} value={offered}>
              {ROLE_TITLES[offered]}
            </option>
          ))}
        {roles.includes('speaker') && <option value={ONE_SPEAKER}>One speaker’s turns</option>}
        <option value="other">{ROLE_TITLES.other}</option>
      </select>
      <input
        aria-label={`Speaker of ${level.name}`}
        disabled={role === 'other'}
        placeholder={role === 'other' ? '' : 'as labelled'}
        value={role === 'other' ? '' : (use.speaker ?? '')}
        onChange={(event) => nameSpeaker(event.target.value)}
      />
    </>
  );
}
