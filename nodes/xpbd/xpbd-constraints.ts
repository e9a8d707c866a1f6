import { constant, own } from '../../src/data/code.ts';
import { ConstraintsWire } from '../../src/data/constraints.ts';
import { NodeFieldWire } from '../../src/data/fields.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { elasticInputs } from '../energy/elastic-term.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { dtInput } from '../grid/sockets.ts';
import { responseCode } from '../materials/response.ts';
import { checkDim } from '../particles/bins.ts';
import { POWER_PAPER } from '../power/transport.ts';
import { checkListedFor } from '../transfer/listed.ts';
import { stencilArgs } from '../transfer/node-bins.ts';
import { checkOnNodes } from '../transfer/weights.ts';
import { colouringOf } from './colours.ts';
import { EnergyConstraintsWire, MultipliersWire } from './wires.ts';

const module = 'xpbd/sweep';

export default defineNode({
  type: 'xpbd-constraints',
  label: 'XPBD Constraints',
  keywords: 'position based implicit gauss-seidel',
  help: "Turns each particle's elastic energy into a compliant constraint on its nodes, and colours the particles so that they can be swept in parallel.",
  equation: String.raw`C_p = \sqrt{\psi((I + \Delta t \, \nabla v_p) F_p)}
    \tilde\alpha_p = \frac{1}{2 V_p^0 \Delta t^2}`,
  citation: POWER_PAPER,
  inputs: {
    ...elasticInputs,
    mass: socket(NodeFieldWire, 'From P2G.', { unit: 'kg' }),
    dt: dtInput,
    contacts: optional(ConstraintsWire, 'From Grid Collide. Sweeps leave alone what slip and sticky contacts hold.'),
  },
  outputs: {
    constraints: socket(EnergyConstraintsWire, 'For XPBD Sweep.'),
    multipliers: socket(MultipliersWire, 'Zero, to start from.'),
  },
  build(recorder, { particles, material, weights, mass, dt, contacts }) {
    const { domain, listed } = weights;
    const { dim, attributes } = particles;
    domain.refusePeriodic();
    checkOnNodes(weights);
    checkDim(particles, domain);
    if (listed) checkListedFor(listed, particles);
    if (mass.values.type !== 'f32') throw new InputError('input "mass" holds vectors. Wire the mass from P2G.');
    const touching = contacts?.blocks.nodes;
    const [normals, friction] = [touching?.normals, touching?.friction].map(
      (values) => values && own(onSitesOf(recorder, mass.values, values)),
    );
    const nodes = mass.values.set;
    const { mobility } = recorder.kernel({
      module,
      entry: 'pack_mobility',
      over: nodes,
      args: { mass: own(mass.values), normals, friction },
      write: { mobility: 'u32' },
    });
    const colouring = colouringOf(recorder, particles, weights);
    // A window of 64 nodes takes more registers than a GPU has for a thread.
    const width = listed && dim === 3 && !recorder.fewThreads ? undefined : colouring.window;
    const window = width && { window: true, WIDTH: constant(width), NODES: constant(width ** dim) };
    const stencil = listed
      ? { listed: listed.code }
      : { stencil: stencilArgs(weights).stencil, position: attributes.position };
    const common = { ...stencil, ...window, mobility, dt: dt.value };
    const { compliances } = recorder.kernel({
      module,
      entry: 'measure',
      over: particles,
      args: { ...common, volume: own(attributes.volume) },
      write: { compliances: `array<f32, ${(dim * dim * (dim + 1)) / 2 + 1}>` },
    });
    const response = responseCode(recorder, particles, material, dt.value);
    const args = { ...common, response, compliances: own(compliances), turns: colouring.code };
    return {
      constraints: { kind: 'EnergyConstraints' as const, domain, particles, nodes, colouring, args },
      multipliers: { kind: 'Multipliers' as const, values: recorder.zeros('f32', particles.rows, dt.value) },
    };
  },
});
