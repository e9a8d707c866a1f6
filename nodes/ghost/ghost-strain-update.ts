import { constant, own } from '../../src/data/code.ts';
import { NodeFieldWire } from '../../src/data/fields.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { NumberWire } from '../../src/data/small.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, optional, socket, structural } from '../../src/eval/node.ts';
import { attributeOf, membersOf } from '../materials/binding.ts';
import { dilationOf } from '../materials/dilation.ts';
import { gatherNodes } from '../transfer/gather-nodes.ts';
import { stencilArgs } from '../transfer/node-bins.ts';
import { GHOST_STRAIN, GhostGridWire, IQ_PAPER } from './wires.ts';

const module = 'ghost/strain';

export default defineNode({
  type: 'ghost-strain-update',
  label: 'Ghost Strain Update',
  keywords: 'matrix volume pressure',
  help: "Sets the ghost matrix's volume on the particles from the solved pressure. It belongs after Return Mapping and before Advect.",
  equation: String.raw`J_g = 1 - \frac{1}{\lambda_g} \sum_j p_j \, r_j(x_p)
    \text{with plasticity: } J_g \leftarrow J_g \, J / J_\text{trial}`,
  citation: IQ_PAPER,
  adds: [GHOST_STRAIN],
  inputs: {
    particles: socket(ParticlesWire, 'Where they were for P2G, with their new deformation.'),
    grid: socket(GhostGridWire, 'From Ghost Pressure To Grid.'),
    pressure: optional(NodeFieldWire, "The ghost's, from the solve.", { unit: 'Pa', domain: 'sites' }),
    trial: optional(ParticlesWire, 'Before Return Mapping. With it, the ghost gives up the volume that has yielded.'),
    velocity: optional(NodeFieldWire, "For the rule of divergence: the solid's, at the end of the step.", {
      unit: 'm/s',
    }),
    dt: optional(NumberWire, 'The substep. It goes with "velocity".', { unit: 's' }),
  },
  params: {
    rule: structural.choice(
      ['pressure', 'divergence', 'determinant'],
      'Jg follows the solved pressure, the divergence of the velocity, or det F. Only the first suits a constant pressure.',
    ),
  },
  outputs: { particles: socket(ParticlesWire, `With "${GHOST_STRAIN}", which is Jg - 1.`) },
  build(recorder, { particles, grid, pressure, trial, velocity, dt, rule }) {
    const { weights, ghost, degree, stiffness } = grid;
    if (stiffness.set !== particles.rows)
      throw new InputError('its particles are not those of Ghost Pressure To Grid. Wire the same, before any Sink.');
    const dilation = dilationOf(recorder, particles, ghost.whole);
    const followed = () => {
      if (!pressure) throw new InputError('its rule needs input "pressure". Wire it from the solve.');
      const args = {
        DEGREE: constant(degree),
        stencil: stencilArgs(weights).stencil,
        position: own(particles.attributes.position),
        stiffness: own(stiffness),
        pressure: pressure.values,
      };
      return recorder.kernel({ module, entry: 'from_pressure', over: particles, args, write: { strain: 'f32' } })
        .strain;
    };
    const advanced = () => {
      if (!velocity || !dt) throw new InputError('its rule needs inputs "velocity" and "dt". Wire both.');
      const { gradient } = gatherNodes(recorder, particles, weights, velocity.values);
      const args = { gradient, dt: dt.value, strain: attributeOf(particles, GHOST_STRAIN, 'f32') ?? 0 };
      const grown = 'package::lib::matrix::compound(strain, dt * package::lib::matrix::trace(gradient))';
      return recorder.compute('f32', grown, args, particles);
    };
    if (ghost.incompressible)
      return {
        particles: withAttributes(particles, { [GHOST_STRAIN]: recorder.compute('f32', '0.0', {}, particles) }),
      };
    let strain = { pressure: followed, divergence: advanced, determinant: () => dilation }[rule]();
    for (const { model, member } of membersOf(recorder, particles, ghost.whole)) {
      if (!trial || rule === 'determinant' || model.flowRules.length === 0) continue;
      const before = own(dilationOf(recorder, trial, ghost.whole));
      const args = { member, before, after: own(dilation), granular: model.granular };
      ({ strain } = recorder.kernel({ module, entry: 'give_way', over: particles, args, write: { strain } }));
    }
    return { particles: withAttributes(particles, { [GHOST_STRAIN]: strain }) };
  },
});
