import { own } from '../../src/data/code.ts';
import { type Data, matrixType } from '../../src/data/data.ts';
import { defineNode, live, socket, structural } from '../../src/eval/node.ts';
import { elasticInputs } from '../energy/elastic-term.ts';
import { dtInput, nodeVelocityInput } from '../grid/sockets.ts';
import { RUBBER_PAPER } from '../materials/material.ts';
import { BRANCH, branchesIn, stepOf } from './branches.ts';
import { DualsWire, SplittingWire } from './wires.ts';

export default defineNode({
  type: 'admm-start',
  label: 'ADMM Start',
  keywords: 'implicit augmented lagrangian stiffness enhanced weights',
  help: "Splits each branch's strain from the grid's, and gives it a weight and the dual that it would have at rest.",
  equation: String.raw`k = \rho \left\| \frac{\partial P(Z(\Sigma))}{\partial \Sigma} \right\|_F
    u = -P(Z(F^n)) / k`,
  citation: RUBBER_PAPER,
  inputs: { ...elasticInputs, velocity: nodeVelocityInput('The first guess.'), dt: dtInput },
  params: {
    penalty: live.number(1, 'Multiplies the weights. It changes the rate of convergence, and not the answer.', {
      above: 0,
    }),
    weighting: structural.choice(
      ['stiffness', 'modulus', 'unit'],
      "The stiffness at the present strain, or μ + λ, which fails in crushed material, or the paper's W = 1.",
    ),
  },
  outputs: {
    splitting: socket(SplittingWire, 'For the other ADMM nodes.'),
    duals: socket(DualsWire, 'For the first ADMM Local Step.'),
  },
  build(recorder, { particles, material, weights, velocity, dt, penalty, weighting }) {
    const stepping = { particles, material, weights, dt: dt.value };
    const step = stepOf(recorder, stepping, velocity.values);
    const matrix = matrixType(particles.dim);
    const [stiffness, duals]: Record<number, Data>[] = [{}, {}];
    let metric: Data | undefined;
    for (const { slot, body, args } of branchesIn(recorder, stepping)) {
      const written: Record<'weight' | 'dual' | 'metric', Data> = recorder.kernel({
        module: BRANCH,
        entry: 'start',
        over: particles,
        args: {
          ...args,
          penalty: penalty.value,
          by_stiffness: weighting === 'stiffness',
          by_modulus: weighting === 'modulus' ? body : undefined,
          by_volume: weighting === 'unit' ? own(particles.attributes.volume) : undefined,
        },
        write: { weight: stiffness[slot] ?? 'f32', dual: duals[slot] ?? matrix, metric: metric ?? matrix },
      });
      [stiffness[slot], duals[slot], metric] = [written.weight, written.dual, written.metric];
    }
    return {
      splitting: { kind: 'Splitting' as const, domain: weights.domain, ...stepping, stiffness, metric: metric as Data },
      duals: { kind: 'Duals' as const, step, duals },
    };
  },
});
