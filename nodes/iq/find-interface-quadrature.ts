import { own, uint } from '../../src/data/code.ts';
import { type Data, matrixType, vectorType } from '../../src/data/data.ts';
import { type Particles, ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { reserve } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { boxesOf } from '../ghost/operator.ts';
import { IQ_PAPER } from '../ghost/wires.ts';
import { matterOf } from '../materials/binding.ts';
import { checkDim } from '../particles/bins.ts';
import { stencilArgs } from '../transfer/node-bins.ts';
import { WeightsWire } from '../transfer/weights.ts';

const module = 'iq/find';

export default defineNode({
  type: 'find-interface-quadrature',
  label: 'Find Interface Quadrature',
  keywords: 'iq mpm points contact wetted',
  help: "Puts a point on each solid particle that the liquid touches. It has the solid's normal and cross-section, and the mean volume, mass and velocity of the liquid nearby. The points last one step.",
  equation: String.raw`\|x_q - x_\text{liquid}\| \le \text{radius} \cdot \Delta x
    A_q = A_0 \frac{\det F}{\|F^T n\|}`,
  citation: IQ_PAPER,
  adds: ['displacedMass'],
  inputs: {
    solid: socket(ParticlesWire, 'From Mass Gradient Normal.', { needs: ['normal', 'volume'] }),
    liquid: socket(ParticlesWire, 'The liquid.', { needs: ['velocity', 'mass', 'volume'] }),
    weights: socket(WeightsWire, "The liquid's: linear, on cell centres."),
  },
  params: {
    radius: live.number(0.51, 'In cells: how near a particle of liquid must come.', { above: 0, max: 1 }),
  },
  outputs: {
    points: socket(ParticlesWire, 'With "normal" and "area". For P2G, Liquid Boxes and IQ Assemble.'),
    solid: socket(ParticlesWire, 'With "displacedMass": its volume of the liquid, where it has a point.'),
  },
  build(recorder, { solid, liquid, weights, radius }) {
    const { dim } = solid;
    checkDim(solid, weights.domain);
    if (weights.degree !== 1) throw new InputError("its weights must be linear. Wire the liquid's.");
    const { position, normal, volume, id } = solid.attributes;
    const { flags, ...near } = recorder.kernel({
      module,
      entry: 'search',
      over: solid,
      args: {
        stencil: stencilArgs(weights).stencil,
        sorted: boxesOf(recorder, liquid, weights),
        radius: radius.value,
        position: own(position),
        normal: own(normal),
        solid_volume: own(volume),
        strain: matterOf(recorder, solid).read('deformation', matrixType(dim)),
        liquid_position: liquid.attributes.position,
        liquid_velocity: liquid.attributes.velocity,
        liquid_mass: liquid.attributes.mass,
        liquid_volume: liquid.attributes.volume,
      },
      write: { flags: 'u32', area: 'f32', velocity: vectorType(dim), mass: 'f32', volume: 'f32' },
    });
    const displacedMass = recorder.compute(
      'f32',
      'own * mass / max(volume, 1e-30)',
      { own: volume, mass: near.mass, volume: near.volume },
      solid,
    );
    const { before, total } = prefixSum(recorder, flags, solid.count);
    const guess = Math.ceil(solid.rows.capacity / 8);
    const rows = recorder.growingRows(`about ${guess} points`, guess, dim);
    const listed = (values: Data): Data =>
      recorder.kernel({
        module,
        entry: 'list',
        over: solid,
        args: { flags: own(flags), values: own(values), before, capacity: uint(rows.capacity) },
        scatter: { listed: [values.type, rows] },
      }).listed;
    const columns = Object.entries({ ...near, position, normal, id }).map(([name, values]) => [name, listed(values)]);
    const points: Particles = {
      kind: 'Particles',
      dim,
      rows,
      count: reserve(recorder, rows, total),
      nextId: solid.nextId,
      // They lie in a sheet, so they touch about as many cells as there are points.
      perAxis: 1,
      attributes: Object.fromEntries(columns),
    };
    return { points, solid: withAttributes(solid, { displacedMass }) };
  },
});
