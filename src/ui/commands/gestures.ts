/** What the mouse does, for the help sheet and the manual. */
export const GESTURES: readonly (readonly [gesture: string, effect: string])[] = [
  ['Drag in the signal', 'Select a stretch of time'],
];
