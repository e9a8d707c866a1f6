// The package's entry in Node.
import { filesFrom } from '../cli/files.ts';
import { loadGraph as load, pathOf } from '../cli/load.ts';
import { openGpu } from '../gpu/node-adapter.ts';
import { facadeOn } from './facade.ts';

export { InputError, SimulationError } from '../errors.ts';

export const { loadGraph, parseGraph, buildGraph, simulate, registerNode } = facadeOn({
  openGpu,
  load: (name) => load(pathOf(name)),
  readFile: filesFrom('.'),
});
