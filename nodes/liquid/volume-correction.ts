import { own } from '../../src/data/code.ts';
import { CellFieldWire, fieldOf, LevelSetWire } from '../../src/data/fields.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { NumberWire } from '../../src/data/small.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { dtInput } from '../grid/sockets.ts';
import { occupiedCells, sortedCode } from '../particles/bins.ts';
import { sampleDistance } from '../shapes/shape.ts';

const module = 'liquid/volume';

export default defineNode({
  type: 'volume-correction',
  label: 'Volume Correction',
  help: 'A divergence that spreads crowded particles and closes voids, so that the liquid keeps its volume. It leaves the level set alone.',
  equation: String.raw`D_c = \frac{(k \, e_c + 0.6 \, \text{missing}) \min(1, 2 r_c)}{\max(\Delta t, t_\text{crossing})}
    e_c = \sum_p \frac{w_{cp} V_p}{\Delta x^d} - r_c, \quad |e_c| \le \frac{1}{2}
    r_c = \text{the room that solids leave}`,
  inputs: {
    particles: socket(ParticlesWire, 'The liquid.', { needs: ['volume'] }),
    liquid: socket(LevelSetWire, 'Redistanced.'),
    collider: optional(ColliderWire, 'Solids, which take up room in a cell.'),
    dt: dtInput,
    crossing: socket(
      NumberWire,
      'From CFL Step. The correction keeps this pace, so that shorter steps add no more energy.',
      { unit: 's' },
    ),
  },
  params: {
    strength: live.number(0.1, 'The share of the error removed while the flow crosses one cell.', { min: 0, max: 1 }),
    depth: live.number(1.5, 'In cells. Nearer the surface than this, liquid only expands.', { min: 0 }),
    missing: live.number(
      0,
      "The share of the surface's volume that has been lost, as in thin films. All the liquid swells to make it up. Wire it from a measured volume.",
    ),
  },
  outputs: { divergence: socket(CellFieldWire, 'For Pressure Assemble.', { unit: '1/s' }) },
  build(recorder, { particles, liquid, collider, dt, crossing, strength, depth, missing }) {
    const { domain } = liquid;
    domain.refusePeriodic();
    const { position, volume } = particles.attributes;
    const cells = occupiedCells(recorder, particles, domain);
    const { sums } = recorder.kernel({
      module,
      entry: 'sum_cell',
      over: cells,
      args: {
        domain: domain.code,
        sorted: sortedCode(recorder, particles, domain),
        occupied: own(cells.list),
        position,
        volume,
      },
      write: { sums: `array<f32, ${3 ** domain.dim}>` },
    });
    const solid = collider && own(sampleDistance(recorder, collider, domain, 'cells'));
    const args = {
      domain: domain.code,
      slots: cells.slots,
      sums,
      solid,
      liquid: own(liquid.values),
      pace: recorder.compute('f32', 'max(dt, crossing)', { dt: dt.value, crossing: crossing.value }),
      strength: strength.value,
      depth: depth.value,
      missing: missing.value,
    };
    const { divergence } = recorder.kernel({
      module,
      entry: 'divergence',
      over: domain.cells,
      args,
      write: { divergence: 'f32' },
    });
    return { divergence: fieldOf('CellField', domain, divergence, '1/s') };
  },
});
