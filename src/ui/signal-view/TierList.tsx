import { Eye, Plus } from 'lucide-react';
import { memo, type ReactNode, useMemo } from 'react';
import { runCommand } from '../commands/registry.ts';
import { useGraph } from '../editing/current.ts';
import { useSelection } from '../editing/selection.ts';
import { speakerNames } from '../editing/speaker-list.ts';
import { Tier } from './Tier.tsx';
import { revealLevel, shownLevels, useViewOptions } from './view-options.ts';

export const TierList = memo(function TierList(): ReactNode {
  const { graph, revision } = useGraph();
  const levels = shownLevels(graph, useViewOptions());
  const arcs = useSelection((selection) => selection.arcs);
  const selected = useMemo(() => new Set(arcs), [arcs]);
  const everyone = speakerNames(graph);
  return (
    <>
      {levels.map((level) => (
        <Tier key={level.id} {...{ graph, revision, level, everyone, selected }} />
      ))}
      <TierFooter />
    </>
  );
});

const TierFooter = memo(function TierFooter(): ReactNode {
  const { graph } = useGraph('settled');
  const levels = shownLevels(graph, useViewOptions());
  return (
    <div className="tier-footer">
      <button type="button" className="button quiet" onClick={() => runCommand('tier.add')}>
        <Plus size={14} /> Add tier
      </button>
      {graph.levels
        .filter((level) => !levels.includes(level))
        .map(({ id, name }) => (
          <button
            key={id}
            type="button"
            className="button quiet"
            aria-label={`Show ${name}`}
            title="Show this tier"
            onClick={() => revealLevel(id)}
          >
            <Eye size={14} /> {name}
          </button>
        ))}
    </div>
  );
});
