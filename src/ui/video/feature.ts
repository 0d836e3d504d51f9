import { Film } from 'lucide-react';
import { lazy } from 'react';
import { VIDEO_EXTENSIONS } from '../../corpus/videos.ts';
import { refreshCommands, registerCommands } from '../commands/registry.ts';
import { hasAnnotation } from '../editing/current.ts';
import { section } from '../editing/section.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { hidePanel, registerPanel, showPanel, usePanels } from '../shell/panels.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { findPicture } from './find-picture.ts';
import { useVideo } from './video-store.ts';

const ID = 'video';
const component = lazy(async () => ({ default: (await import('./VideoPanel.tsx')).VideoPanel }));
const available = (): boolean => useVideo.getState().picture !== undefined;

function placePanel(large: boolean): void {
  const place = large ? 'beside' : 'sidebar';
  registerPanel({ id: ID, title: 'Video', icon: Film, place, leads: !large, available, component });
}

function toggleLarge(): void {
  const large = !useVideo.getState().large;
  hidePanel(ID);
  useVideo.setState({ large });
  placePanel(large);
  showPanel(ID);
}

function chooseVideo(): void {
  const id = useWorkspace.getState().current?.recording.id;
  const accept = VIDEO_EXTENSIONS.map((extension) => `.${extension}`).join();
  const input = Object.assign(document.createElement('input'), { type: 'file', accept });
  input.addEventListener('change', () => {
    const file = input.files?.[0];
    if (!file || id === undefined) return;
    useVideo.setState(({ chosen }) => ({ chosen: new Map(chosen).set(id, file) }));
    showPanel(ID);
  });
  input.click();
}

export function registerVideo(): void {
  placePanel(false);
  registerCommands(
    section('View', 'video', [
      { id: 'video.choose', title: 'Choose a video…', enabled: hasAnnotation, run: chooseVideo },
      {
        id: 'video.large',
        title: 'Large video',
        enabled: available,
        checked: () => useVideo.getState().large,
        run: toggleLarge,
      },
    ]),
  );
}

let basis: readonly unknown[] = [];

function followRecording(): void {
  const { current, media, mediaLoading, mounts } = useWorkspace.getState();
  const id = current?.recording.id;
  const chosen = useVideo.getState().chosen.get(id ?? '');
  const now = [id, media, mediaLoading, mounts, chosen];
  if (now.every((part, at) => part === basis[at])) return;
  const isOther = id !== basis[0];
  basis = now;
  if (isOther) useVideo.setState({ picture: undefined });
  if (id === undefined || mediaLoading) return;
  findPicture(id, media, chosen).then(
    (picture) => basis === now && useVideo.setState({ picture }),
    (error: unknown) => basis === now && notify(`No video is shown: ${messageOf(error)}.`, 'error'),
  );
}

export function startVideo(): void {
  // The large view is not remembered, so the last visit's must not leave a sidebar panel in its place.
  if (usePanels.getState().companion === ID) hidePanel(ID);
  useVideo.subscribe(refreshCommands);
  for (const store of [useWorkspace, useVideo]) store.subscribe(followRecording);
}
