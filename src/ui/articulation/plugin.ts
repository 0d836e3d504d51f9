/** The built-in displays of articulation. They know the page only through the plugin interface. */
import type { Plugin } from '../../plugins/plugin.ts';
import { palatePanel } from './palate.ts';
import { positionsPanel } from './positions.ts';
import './articulation.css';

export const articulation: Plugin = { name: 'Articulation', panels: [palatePanel, positionsPanel] };
