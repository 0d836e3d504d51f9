/** What the mouse does, for the help sheet and the manual. */
export const GESTURES: readonly (readonly [gesture: string, effect: string])[] = [
  ['Click or drag in the signal', 'Set the cursor, or select time'],
  ['Wheel or pinch', 'Zoom about the pointer'],
  ['Shift+wheel, or sideways', 'Scroll in time'],
  ['Drag in the overview', 'Scroll; at an edge, zoom'],
  ['Drag in a gap of a tier', 'Draw a segment'],
  ['Alt+drag in a tier', 'Draw over other segments'],
  ['Drag a boundary', 'Move it; Ctrl stops snapping'],
  ['Drag a label', 'Move it, also to another speaker'],
  ['Double-click a label', 'Type in it'],
  ['Ctrl+click a label', 'Add it to the selection'],
  ['Shift+click or drag in a tier', 'Select a run of labels'],
  ['Esc during a drag', 'Abandon it'],
];
