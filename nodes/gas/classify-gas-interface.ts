import { own } from '../../src/data/code.ts';
import { vectorType } from '../../src/data/data.ts';
import { FaceFieldWire, fieldOf, NodeFieldWire } from '../../src/data/fields.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import { query, sampleDistance } from '../shapes/shape.ts';
import { checkCentred } from './solid-side.ts';
import { GAS_PAPER, GasCellsWire, GasWire, gasCode } from './wires.ts';

const module = 'gas/classify';

export default defineNode({
  type: 'classify-gas-interface',
  label: 'Classify Gas Interface',
  keywords: 'solid blocked passable reflective cells',
  help: 'Finds the cells that solids take from a gas, and how much of each face between the two reflects. A cell that a solid has left is filled from its neighbours.',
  equation: String.raw`R = \min\left(\frac{2 \sqrt{V_s / \pi}}{\Delta x}, 1\right) \quad \text{in 2D}
    R = \min\left(\frac{\pi (3 V_s / 4 \pi)^{2/3}}{\Delta x^2}, 1\right) \quad \text{in 3D}`,
  citation: GAS_PAPER,
  inputs: {
    gas: socket(GasWire, 'As the last step left it.'),
    volume: optional(NodeFieldWire, "The solid's, from Volume Fraction on a Centre Domain.", { domain: 'solid' }),
    velocity: optional(NodeFieldWire, 'The solid\'s, from P2G. It goes with "volume".', {
      unit: 'm/s',
      domain: 'solid',
    }),
    collider: optional(ColliderWire, 'Takes the cells whose centres it holds. The gas slides along it.'),
  },
  params: {
    threshold: live.number(
      0.2,
      'A cell is solid if the solid takes more than this share of it. Less makes solids fatter, and loses more gas.',
      { min: 0, max: 1 },
    ),
    debris: structural.boolean(
      true,
      'A fragment below the threshold still takes the cell that holds most of it. Off, it feels no gas.',
    ),
    blending: structural.boolean(true, 'Off, every solid cell reflects all.'),
  },
  outputs: {
    gas: socket(GasWire, 'With its uncovered cells filled.'),
    cells: socket(GasCellsWire, 'For Gas Boundary.'),
    blocked: socket(FaceFieldWire, 'R on each face between gas and solid.', { unit: '1' }),
  },
  build(recorder, { gas, volume, velocity, collider, threshold, debris, blending }) {
    const { domain } = gas;
    if (!volume !== !velocity) throw new InputError('inputs "volume" and "velocity" go together. Wire both.');
    if (volume) checkCentred(volume.domain, domain);
    const over = domain.cells;
    const { kind, ...solids } = recorder.kernel({
      module,
      entry: 'sort',
      over,
      args: {
        domain: domain.code,
        ...(volume && {
          volume: volume.values,
          velocity: velocity?.values,
          threshold: threshold.value,
          debris,
          blending,
        }),
        ...(collider && {
          collider: query(collider),
          distance: own(sampleDistance(recorder, collider, domain, 'cells')),
        }),
      },
      write: { kind: 'u32', blocked: 'f32', wall: vectorType(domain.dim) },
    });
    const args = { domain: domain.code, kind };
    const { flags } = recorder.kernel({ module, entry: 'link', over, args, write: { flags: 'u32' } });
    const { faces } = recorder.kernel({
      module,
      entry: 'blocked_faces',
      over: domain.nodes,
      args: { kind, blocked: solids.blocked },
      write: { faces: vectorType(domain.dim) },
    });
    const filled = recorder.kernel({
      module,
      entry: 'uncover',
      over,
      args: { ...args, gas: gasCode(gas), was_covered: gas.covered, wall: solids.wall },
      write: { density: 'f32', momentum: gas.momentum.type, energy: 'f32', covered: 'u32' },
    });
    return {
      gas: { ...gas, ...filled },
      cells: { kind: 'GasCells' as const, domain, flags, solids: (volume ?? collider) && solids },
      blocked: fieldOf('FaceField', domain, faces, '1'),
    };
  },
});
