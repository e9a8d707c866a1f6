import { NodeFieldWire } from '../../src/data/fields.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { loop } from '../../src/eval/record/loops.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { nodeVelocityInput } from '../grid/sockets.ts';
import { POWER_PAPER } from '../power/transport.ts';
import { EnergyConstraintsWire, MultipliersWire } from './wires.ts';

export default defineNode({
  type: 'xpbd-sweep',
  label: 'XPBD Sweep',
  keywords: 'position based implicit gauss-seidel grid solve',
  help: 'One Gauss-Seidel sweep: each particle in turn moves its nodes towards the backward Euler step. It belongs in a Repeat zone, before Grid Collide.',
  equation: String.raw`\Delta \lambda_p = \frac{-C_p - \tilde\alpha_p \lambda_p}{\sum_i \|\nabla_i C_p\|^2 / m_i + \tilde\alpha_p}
    v_i \leftarrow v_i + \frac{\nabla_i C_p \, \Delta \lambda_p}{m_i \Delta t}`,
  citation: POWER_PAPER,
  inputs: {
    constraints: socket(EnergyConstraintsWire, 'From XPBD Constraints.'),
    multipliers: socket(MultipliersWire, 'From the sweep before.'),
    velocity: nodeVelocityInput('After the last Grid Collide.'),
    free: optional(
      NodeFieldWire,
      'Before that Grid Collide. The impulses are added to this, so that friction feels the load of the whole step.',
      { unit: 'm/s' },
    ),
  },
  outputs: {
    velocity: nodeVelocityInput('For Grid Collide.'),
    multipliers: socket(MultipliersWire, 'For the next sweep.'),
  },
  build(recorder, { constraints, multipliers, velocity, free }) {
    const { particles, nodes, colouring, args } = constraints;
    if (multipliers.values.set !== particles.rows)
      throw new InputError('its "multipliers" belong to other "constraints". Take both from one XPBD Constraints.');
    const before = onSitesOf(recorder, { set: nodes }, velocity.values);
    const { last } = loop(recorder, {
      first: { velocity: before, multipliers: multipliers.values },
      maxPasses: colouring.turns,
      body: (scatter, turn) => ({
        next: recorder.kernel({
          module: 'xpbd/sweep',
          entry: 'project',
          over: particles,
          walk: colouring.threads,
          args: { ...args, turn },
          scatter,
        }),
      }),
    });
    const after = last.velocity;
    const values = free
      ? recorder.compute(after.type, 'after + (unheld - before)', {
          after,
          before,
          unheld: onSitesOf(recorder, after, free.values),
        })
      : after;
    return { velocity: { ...velocity, values }, multipliers: { ...multipliers, values: last.multipliers } };
  },
});
