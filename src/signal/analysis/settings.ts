/** The settings of each analysis, with Praat's defaults. The dialog and the command's flags are made from these. */

export const ANALYSES = ['f0', 'formants', 'intensity'] as const;
export type AnalysisName = (typeof ANALYSES)[number];

export interface Setting {
  readonly of: AnalysisName | 'all';
  readonly title: string;
  readonly standard: number;
  readonly least: number;
  readonly most: number;
}

function setting(of: Setting['of'], title: string, standard: number, least: number, most: number): Setting {
  return { of, title, standard, least, most };
}

export const SETTINGS = {
  pitchFloor: setting('f0', 'Pitch floor (Hz)', 75, 10, 2000),
  pitchCeiling: setting('f0', 'Pitch ceiling (Hz)', 600, 20, 20000),
  silenceThreshold: setting('f0', 'Silence threshold', 0.03, 0, 1),
  voicingThreshold: setting('f0', 'Voicing threshold', 0.45, 0, 1),
  octaveCost: setting('f0', 'Octave cost', 0.01, 0, 1),
  octaveJumpCost: setting('f0', 'Octave-jump cost', 0.35, 0, 10),
  voicedUnvoicedCost: setting('f0', 'Voiced/unvoiced cost', 0.14, 0, 10),
  formantCeiling: setting('formants', 'Formant ceiling (Hz)', 5500, 1000, 24000),
  formantCount: setting('formants', 'Number of formants', 5, 1, 10),
  windowLength: setting('formants', 'Window length (s)', 0.025, 0.006, 0.2),
  preEmphasisFrom: setting('formants', 'Pre-emphasis from (Hz)', 50, 0, 24000),
  minimumPitch: setting('intensity', 'Minimum pitch (Hz)', 100, 10, 2000),
  timeStep: setting('all', 'Time step (s; 0 is automatic)', 0, 0, 1),
} as const;

export type SettingName = keyof typeof SETTINGS;
export type AnalysisSettings = Readonly<Partial<Record<SettingName, number>>>;

export const SETTING_NAMES = Object.keys(SETTINGS).filter((name): name is SettingName => name in SETTINGS);

export function settingOf(settings: AnalysisSettings, name: SettingName): number {
  return settings[name] ?? SETTINGS[name].standard;
}

const SHORTEST_STEP = 0.001;

/** Why these settings cannot be used, if they cannot. */
export function faultOf(settings: AnalysisSettings): string | undefined {
  for (const name of SETTING_NAMES) {
    const [{ title, least, most }, value] = [SETTINGS[name], settingOf(settings, name)];
    if (!(value >= least && value <= most)) return `${title} must be a number from ${least} to ${most}.`;
  }
  const step = settingOf(settings, 'timeStep');
  if (step > 0 && step < SHORTEST_STEP) return `The time step must be 0, or at least ${SHORTEST_STEP} s.`;
  if (!Number.isInteger(2 * settingOf(settings, 'formantCount')))
    return 'The number of formants must be a multiple of 0.5.';
  if (settingOf(settings, 'pitchCeiling') <= settingOf(settings, 'pitchFloor'))
    return 'The pitch ceiling must lie above the pitch floor.';
  return undefined;
}
