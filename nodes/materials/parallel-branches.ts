import { InputError } from '../../src/errors.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { branchesOf, inParallel, MaterialWire, materialOf, materialOutput } from './material.ts';

export default defineNode({
  type: 'parallel-branches',
  label: 'Parallel Branches',
  help: "One material of two that share a deformation, and whose stresses add. Each keeps its own elastic strain and plasticity: the second's is in deformation2.",
  equation: String.raw`F = F_a F_{Pa} = F_b F_{Pb}
    \tau = \tau_a(F_a) + \tau_b(F_b)`,
  citation: 'Fang, Li, Gao and Jiang, Silly Rubber, 2019',
  inputs: {
    a: socket(
      MaterialWire,
      'The first branch. It alone gives the density, and any thermal properties or surface tension.',
    ),
    b: socket(MaterialWire, 'The second. Either may have branches itself.'),
  },
  outputs: materialOutput,
  build(_, inputs) {
    const branches = Object.entries(inputs).flatMap(([name, { models }]) => {
      if (models.length === 1) return branchesOf(models[0]);
      throw new InputError(`input "${name}" is a mix. Join the branches first, and mix the result.`);
    });
    return materialOf(inParallel(branches));
  },
});
