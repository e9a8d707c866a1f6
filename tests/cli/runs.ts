import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { library } from '../../nodes/index.ts';
import { identityOf, sha256 } from '../../src/cli/run/identity.ts';
import { carryOut } from '../../src/cli/run/run.ts';
import { testGpu } from '../support/gpu.ts';
import { graphOf, node, probe } from '../support/graphs.ts';
import { pouring } from '../support/pouring.ts';
import { start } from '../support/running.ts';

/** It starts quickly, and its particles outgrow their rows again and again. */
export const POURING = graphOf({
  ...pouring.nodes,
  reach: node('measure-particles', { particles: 'end.particles', formula: 'position.x', combine: 'max' }),
  front: probe('reach.value'),
});

/** `sluice run` in this process, with `options` as the command line would give them. */
export async function runHere(graph, options, cached = undefined) {
  const [gpu, simulation] = [await testGpu(), await start(graph, { library })];
  const started = { gpu, simulation, identity: identityOf(graph, new Map(), []) };
  return { simulation, ...(await carryOut(started, options, cached)) };
}

/** The hash of each file in a folder, hidden ones too. */
export const hashesIn = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, sha256(readFileSync(join(folder, name)))]));
