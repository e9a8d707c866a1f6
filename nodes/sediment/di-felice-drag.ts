import { own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { fieldOf, NodeFieldWire } from '../../src/data/fields.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { dtInput, nodeVelocityInput, numbersOf } from '../grid/sockets.ts';
import { SAND_PAPER } from '../materials/material.ts';
import { fractionInput } from './sockets.ts';

const module = 'sediment/drag';

export default defineNode({
  type: 'di-felice-drag',
  label: 'Di Felice Drag',
  keywords: 'sediment fluid coupling',
  help: 'The drag of a fluid on the sediment, at the nodes that hold both. It stops short of reversing the slip, counting how the fluid will answer in the next step.',
  equation: String.raw`f_i = \frac{c}{2} \, \epsilon_i^{-\chi} \rho_f A_i \, \|u_i - v_i\| \, (u_i - v_i)
    A_i = 2 \sqrt{V_i / \pi} \text{ in 2D}, \quad \pi (3 V_i / 4 \pi)^{2/3} \text{ in 3D}
    \Delta P_i \leftarrow \Delta P_i + f_i \, \Delta t`,
  citation: `${SAND_PAPER}; Di Felice, The Voidage Function for Fluid-Particle Interaction Systems, 1994`,
  inputs: {
    velocity: nodeVelocityInput("The sediment's, as it would be with no drag."),
    mass: socket(NodeFieldWire, "The sediment's.", { unit: 'kg' }),
    volume: socket(NodeFieldWire, 'From Volume Fraction.', { unit: 'm^3' }),
    dt: dtInput,
    fluidVelocity: optional(NodeFieldWire, 'As projected. Unwired, there is no drag.', { unit: 'm/s' }),
    fluidMass: optional(NodeFieldWire, 'It tells where the fluid is.', { unit: 'kg' }),
    fraction: fractionInput,
    startVelocity: optional(NodeFieldWire, "The sediment's, as the projection saw it.", { unit: 'm/s' }),
    impulse: optional(NodeFieldWire, 'What the fluid owes so far, from Apply Drag Reaction or the last substep.', {
      unit: 'N s',
    }),
  },
  params: {
    coefficient: live.number(0.39, 'c. A node acts as one grain, so finer cells drag harder.', { min: 0 }),
    exponent: live.number(3.7, 'χ: how fast the drag grows as the pores close.', { min: 0, max: 10 }),
    density: live.number(1000, "The fluid's.", { unit: 'kg/m^3', min: 0 }),
    twoWay: structural.boolean(true, 'Off, nothing is added to the impulse, and the fluid feels no drag.'),
  },
  outputs: {
    force: optional(NodeFieldWire, 'On the sediment, for Add Force.', { unit: 'N' }),
    impulse: optional(NodeFieldWire, 'With that of this substep.', { unit: 'N s' }),
  },
  build(recorder, values) {
    const { velocity, fluidVelocity, fluidMass, fraction, startVelocity, impulse } = values;
    if (!fluidVelocity) return { force: undefined, impulse };
    if (!fluidMass) throw new InputError('input "fluidVelocity" needs input "fluidMass". Wire it from the same P2G.');
    const { domain } = velocity;
    const onFluid = (data: Data) => own(onSitesOf(recorder, fluidVelocity.values, data));
    const onSediment = (data: Data) => own(onSitesOf(recorder, velocity.values, data));
    const owed = values.twoWay ? impulse?.values : undefined;
    // All that is the same in every substep, in one array.
    const { fluid } = recorder.kernel({
      module,
      entry: 'freeze',
      over: fluidVelocity.values.set,
      args: {
        velocity: own(fluidVelocity.values),
        mass: onFluid(numbersOf('fluidMass', fluidMass)),
        fraction: fraction && onFluid(numbersOf('fraction', fraction)),
        start: startVelocity && onFluid(startVelocity.values),
        coefficient: values.coefficient.value,
        exponent: values.exponent.value,
        density: values.density.value,
      },
      write: { fluid: `array<f32, ${2 * domain.dim + 3}>` },
    });
    const result = recorder.kernel({
      module,
      over: velocity.values.set,
      args: {
        velocity: own(velocity.values),
        mass: onSediment(numbersOf('mass', values.mass)),
        volume: onSediment(numbersOf('volume', values.volume)),
        dt: values.dt.value,
        fluid,
      },
      write: { force: velocity.values.type },
      scatter: { owed },
    });
    return {
      force: fieldOf('NodeField', domain, result.force, 'N'),
      impulse: impulse && { ...impulse, values: result.owed ?? impulse.values },
    };
  },
});
