import { registerCommands } from '../commands/registry.ts';
import { hasAnnotation } from '../editing/current.ts';
import { section } from '../editing/section.ts';
import { messageOf, notify } from '../kit/notices.ts';

export function registerLinks(): void {
  registerCommands(
    section('Select', 'link', [
      {
        id: 'link.copy',
        title: 'Copy a link to this place',
        enabled: hasAnnotation,
        run: async () => (await import('./copying.tsx')).copyLink(),
      },
    ]),
  );
}

export function startLinks(): void {
  const follow = (): void => {
    const { hash } = location;
    if (hash)
      import('./following.ts')
        .then(({ followLink }) => followLink(hash))
        .catch((error: unknown) => notify(`The link cannot be followed: ${messageOf(error)}.`, 'error'));
  };
  window.addEventListener('hashchange', follow);
  follow();
}
