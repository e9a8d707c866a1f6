import { Boxes, ChevronRight, Frame, Maximize, Plus, Replace, StickyNote, Workflow } from 'lucide-react';
import { Fragment } from 'react';
import { library } from '../../nodes/index.ts';
import { knownSignature } from '../../src/graph/matching.ts';
import { levelAt, type OpenLevel } from '../document/place.ts';
import { goTo, useDocument } from '../document/store.ts';
import { type Command, keysText } from '../ui/commands.ts';
import { IconButton } from '../ui/IconButton.tsx';
import type { commandsFor } from './commands.ts';

const TOOLS = {
  add: Plus,
  replace: Replace,
  group: Boxes,
  frame: Frame,
  note: StickyNote,
  layOut: Workflow,
  fitAll: Maximize,
};

function titlesOf({ graph, path }: OpenLevel): string[] {
  return path.map((id, depth) => {
    const outer = levelAt(graph, library, path.slice(0, depth));
    return outer.level.nodes[id].label || knownSignature(id, outer)?.label || id;
  });
}

export function CanvasBar({
  place,
  commands,
}: {
  place: OpenLevel;
  commands: ReturnType<typeof commandsFor> | undefined;
}) {
  const name = useDocument((state) => state.name);
  // The tools are enabled by the selection.
  useDocument((state) => state.selection);
  const { path } = place;
  return (
    <div className="toolbar">
      <nav className="breadcrumbs" aria-label="Breadcrumbs">
        {[place.graph.title || name, ...titlesOf(place)].map((title, depth) => (
          <Fragment key={path.slice(0, depth).join('/')}>
            {depth > 0 && <ChevronRight size={13} />}
            <button
              type="button"
              aria-current={depth === path.length && 'location'}
              onClick={() => goTo(path.slice(0, depth), path.slice(depth, depth + 1))}
            >
              {title}
            </button>
          </Fragment>
        ))}
      </nav>
      {place.shipped && (
        <span className="badge" title="Your first edit here copies this group into your graph, for this node alone.">
          library group
        </span>
      )}
      <span className="spacer" />
      {commands &&
        Object.entries(TOOLS).map(([key, icon]) => {
          const command: Command = commands[key as keyof typeof TOOLS];
          return (
            <IconButton
              key={key}
              icon={icon}
              label={command.label}
              keys={command.keys && keysText(command.keys[0])}
              disabled={command.enabled?.() === false}
              onClick={command.run}
            />
          );
        })}
    </div>
  );
}
