import { plusIdentity } from '../../support/continuum.ts';
import { readMatrices } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';

/** S and the Kirchhoff stress of the one particle of graphs/checks/strained-point.json, whose μ is 1. */
export async function stateAt(simulation, frame) {
  await advanceTo(simulation, frame);
  const [[strain], [stress]] = [
    await readMatrices(simulation, 'end.particles', 'conformation'),
    await readMatrices(simulation, 'end.particles', 'stress'),
  ];
  return { s: plusIdentity(strain), stress };
}
