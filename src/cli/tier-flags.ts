import type { Graph } from '../graph/graph.ts';
import type { TierUse, TierUses } from '../graph/roles.ts';
import { ROLES } from '../graph/template.ts';
import { EXIT, Failure } from './failure.ts';

/** Uses by tier name, from flags of the form `NAME=ROLE` or `NAME=ROLE:SPEAKER`. */
export function parseTierFlags(flags: readonly string[]): Map<string, TierUse> {
  return new Map(
    flags.map((flag) => {
      const [, name = '', roleName, speaker] = /^(.*)=([a-z-]+)(?::(.+))?$/s.exec(flag) ?? [];
      const role = ROLES.find((known) => known === roleName);
      if (role) return [name.normalize('NFC'), speaker ? { role, speaker } : { role }];
      throw new Failure(
        `--tier ${flag}: expected NAME=ROLE[:SPEAKER]; the roles are ${ROLES.join(', ')}`,
        EXIT.badUsage,
      );
    }),
  );
}

/** The overrides by level id. An id names a tier too, which tells apart two of the same name. */
export function tierUses(graphs: readonly Graph[], byName: ReadonlyMap<string, TierUse>): TierUses {
  const levels = graphs.flatMap((graph) => graph.levels);
  return Object.fromEntries(
    levels.flatMap(({ id, name }) => {
      const use = byName.get(id.normalize('NFC')) ?? byName.get(name.normalize('NFC'));
      return use ? [[id, use]] : [];
    }),
  );
}

export function checkTierNames(graphs: readonly Graph[], byName: ReadonlyMap<string, TierUse>): void {
  const known = new Set(graphs.flatMap(({ levels }) => levels.flatMap(({ id, name }) => [name, id])));
  const names = [...known].map((name) => name.normalize('NFC'));
  const unknown = [...byName.keys()].find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new Failure(
      `--tier ${unknown}: there is no such tier; the tiers are ${names.join(', ')}`,
      EXIT.badUsage,
    );
}
