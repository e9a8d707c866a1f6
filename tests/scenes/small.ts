import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { editGraph } from '../../src/graph/edits.ts';

/** The coarsest grids that resolve every wall and body. */
const RESOLUTIONS = {
  bubbles: 16,
  candle: 20,
  'colliding-rings': 96,
  'sand-column': 48,
  'diving-bell': 48,
  maze: 64,
  'blood-cells': 64,
  'stirred-crowd': 64,
  'tumbling-discs': 96,
  'floating-shapes': 20,
  'sph-dam-break': 16,
  'wrung-cloth': 20,
};

/** A preset at its cheapest. Its frames are fast, because some presets take steps of a millisecond. */
export function smallPreset(name: string, dim = 2) {
  const preset = presets.get(name);
  return editGraph(preset, library, (editor) => {
    if (preset.params.dim) editor.set('dim', dim);
    editor.set('resolution', RESOLUTIONS[name] ?? 32);
    editor.set('fps', Math.max(240, preset.params.fps.default));
  }).graph;
}
