/** Which of the open annotations is the reference, and which are systems' output. */
import { type AnnotationSet, statedIdOf } from '../../corpus/annotation-sets.ts';
import type { RecordingSummary } from '../../corpus/recording.ts';
import { describeUnmatched, likelyCause } from '../../scoring/matching.ts';
import type { Job } from '../../scoring/settings.ts';
import type { Contest } from '../../workers/scoring.ts';

/** Keys of annotation sets. An empty one stands for none. */
export interface Roles {
  readonly reference: string;
  readonly systems: readonly string[];
  readonly regions: string;
}

const MOST_GUESSED_SYSTEMS = 4;

/** Above 0 for what looks like a reference, below for what looks like a system's output. */
function referenceLikeness({ key, name, format }: AnnotationSet): number {
  const named = (pattern: RegExp): number => Number(pattern.test(key) || pattern.test(name));
  const byFormat = format === 'ctm' ? -1 : Number(!['rttm', 'mdtm', 'trn'].includes(format ?? ''));
  return (
    4 * named(/(^|[^a-z])(ref|gold|truth|gt\b|manual)/i) -
    3 * named(/hyp|sys|pred|asr|output|propos|whisper/i) +
    byFormat
  );
}

export function rolesAmong(
  sets: readonly AnnotationSet[],
  chosen: Partial<Roles>,
  recordingId: string | undefined,
): Roles {
  const known = (key: string): boolean => sets.some((set) => set.key === key);
  const labelled = sets.filter(({ format }) => format !== 'uem');
  const meets = (one: AnnotationSet, other: AnnotationSet): boolean =>
    one !== other && [...one.members.keys()].some((id) => other.members.has(id));
  const rank = (set: AnnotationSet): number =>
    referenceLikeness(set) +
    (labelled.some((other) => meets(set, other)) ? 20 + (set.members.has(recordingId ?? '') ? 20 : 0) : 0);
  const reference =
    labelled.find(({ key }) => key === chosen.reference) ?? labelled.toSorted((a, b) => rank(b) - rank(a))[0];
  if (!reference) return { reference: '', systems: [], regions: '' };
  const rivals = labelled.filter((set) => meets(set, reference));
  const guessed = rivals.length > 0 ? rivals : labelled.filter((set) => set !== reference).slice(-1);
  const systems = chosen.systems?.filter((key) => known(key) && key !== reference.key);
  const regions = sets.find((set) => set.format === 'uem' && meets(set, reference))?.key ?? '';
  return {
    reference: reference.key,
    systems: systems?.length ? systems : guessed.slice(0, MOST_GUESSED_SYSTEMS).map(({ key }) => key),
    regions: chosen.regions === '' || known(chosen.regions ?? '') ? (chosen.regions ?? '') : regions,
  };
}

/** What to score. Two sets of one recording each are taken to be of the same, whatever their names. */
export function contestOf(
  recordings: readonly RecordingSummary[],
  sets: readonly AnnotationSet[],
  roles: Roles,
  job: Job,
): Contest | null {
  const find = (wanted: string): AnnotationSet | undefined => sets.find(({ key }) => key === wanted);
  const [reference, regions] = [find(roles.reference), find(roles.regions)];
  const systems = roles.systems.flatMap((key) => find(key) ?? []);
  if (!reference || systems.length === 0) return null;
  const namesIn = (set: AnnotationSet, without: AnnotationSet): string[] =>
    recordings.filter(({ id }) => set.members.has(id) && !without.members.has(id)).map(({ name }) => name);
  const entrants = systems.map((system) => {
    const lone =
      reference.members.size === 1 && system.members.size === 1 ? [...system.members.values()][0] : undefined;
    const renamed: string[] = [];
    const bouts = recordings.flatMap(({ id, name }) => {
      const [ours, theirs] = [reference.members.get(id), system.members.get(id) ?? lone];
      if (!ours) return [];
      const [one, other] = [statedIdOf(ours), theirs && statedIdOf(theirs)];
      const cause =
        one &&
        other &&
        one !== other &&
        (likelyCause(one, other) ?? (system.members.has(id) ? undefined : 'name'));
      if (cause) renamed.push(`“${other}” was scored as “${one}”, though the ids differ in ${cause}.`);
      return [
        {
          key: `${system.key}\n${id}`,
          recording: name,
          reference: ours.id,
          system: theirs?.id,
          regions: regions?.members.get(id)?.id,
        },
      ];
    });
    const unbounded = regions ? namesIn(reference, regions) : [];
    const warnings = [
      ...(lone ? [] : describeUnmatched(namesIn(reference, system), namesIn(system, reference))),
      ...renamed
        .slice(0, 1)
        .map((first) => (renamed.length > 1 ? `${first} So were ${renamed.length - 1} more.` : first)),
      ...(unbounded.length > 0
        ? [
            `The UEM has no line for ${unbounded.slice(0, 5).join(', ')}${unbounded.length > 5 ? ' and more' : ''}.`,
          ]
        : []),
    ];
    return { name: system.name, warnings, bouts };
  });
  return { job, reference: reference.name, regions: regions?.name, systems: entrants };
}
