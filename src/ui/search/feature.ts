/** The search view's place in the page. All else of it loads when it is first shown. */
import { Search } from 'lucide-react';
import { lazy } from 'react';
import { refreshCommands, registerCommands } from '../commands/registry.ts';
import { hasAnnotation } from '../editing/current.ts';
import { section } from '../editing/section.ts';
import { registerPanel, showPanel } from '../shell/panels.ts';
import { useSearch } from './search-store.ts';

const hasHits = (): boolean => (useSearch.getState().results?.hits.length ?? 0) > 0;

function open(page: 'Query' | 'Replace'): void {
  useSearch.setState({ page });
  showPanel('search');
  document.querySelector<HTMLElement>('.search input')?.focus();
}

export function registerSearch(): void {
  registerPanel({
    id: 'search',
    title: 'Search',
    icon: Search,
    place: 'below',
    component: lazy(async () => ({ default: (await import('./SearchView.tsx')).SearchView })),
  });
  registerCommands(
    section('Tools', 'search', [
      {
        id: 'search.query',
        title: 'Query the corpus',
        keys: ['Mod+Shift+F'],
        whileTyping: true,
        enabled: hasAnnotation,
        run: () => open('Query'),
      },
      {
        id: 'search.replace',
        title: 'Find and replace',
        keys: ['Mod+F'],
        whileTyping: true,
        enabled: hasAnnotation,
        run: () => open('Replace'),
      },
      {
        id: 'search.next',
        title: 'Play the next hit',
        keys: ['F3'],
        whileTyping: true,
        enabled: hasHits,
        run: async () => (await import('./visiting.ts')).stepHit(1),
      },
      {
        id: 'search.previous',
        title: 'Play the previous hit',
        keys: ['Shift+F3'],
        whileTyping: true,
        enabled: hasHits,
        run: async () => (await import('./visiting.ts')).stepHit(-1),
      },
    ]),
  );
  useSearch.subscribe(refreshCommands);
}
