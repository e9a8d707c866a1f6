import { own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { FaceFieldWire } from '../../src/data/fields.ts';
import { LinearSystemWire } from '../../src/data/operators.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import { CutCellsWire } from '../coupling/wires.ts';
import { dtInput } from '../grid/sockets.ts';
import type { PressureSystem } from '../liquid/pressure-assemble.ts';
import { MONOLITH_PAPER } from '../solids/sockets.ts';
import type { StencilSystem } from '../solver/stencil-system.ts';
import type { Entries } from '../touch/dual.ts';
import { sampleSolids, warnOfSlants } from '../viscous/solids.ts';
import { stressCells } from './stress-cells.ts';
import { type StressCoupling, StressCouplingWire, stressTypes } from './wires.ts';

const module = 'monolith/stress';
/** Below this the stress does nothing, and its compliance would overflow. */
const LEAST_STIFFNESS = 1e-9;

export default defineNode({
  type: 'stress-coupling',
  label: 'Stress Coupling',
  keywords: 'viscous drag traction monolith',
  help: "The fluid's trace-free viscous stress, and its force on the faces and on the solids' surfaces. Shear lies in cells about the grid's nodes, or in 3D its edges. The fluid sticks to solids, to no-slip sides and to colliders that do not slip.",
  equation: String.raw`D^T u - F_s^T v = \tfrac{1}{2} N^{-1} s
    (F_s s)_i = \sum_k \beta_{ik} A_k \, s \, n_k`,
  citation: MONOLITH_PAPER,
  inputs: {
    cut: socket(CutCellsWire, 'From Cut Cells.'),
    open: socket(FaceFieldWire, 'From Cut Cells.', { unit: '1' }),
    system: socket(LinearSystemWire, 'From Pressure Assemble.', { needs: ['cutCells'] }),
    dt: dtInput,
    walls: optional(ColliderWire, 'The same as for Cut Cells.'),
  },
  params: {
    viscosity: live.number(1, 'Dynamic viscosity.', { unit: 'Pa s', min: 0 }),
    density: live.number(1000, 'Of the fluid.', { unit: 'kg/m^3', above: 0 }),
    reaction: structural.boolean(
      true,
      'Off, the stress does not push on the solids. The fluid still feels how they move.',
    ),
  },
  outputs: { viscous: socket(StressCouplingWire, 'For Monolith Assemble.') },
  build(recorder, { cut, open: { values: open }, system, dt, walls, viscosity, density, reaction }) {
    const { domain } = cut;
    domain.refusePeriodic();
    const { nodes: over } = domain;
    const { cutCells, stencil } = system as PressureSystem & StencilSystem;
    const stiffness = recorder.compute('f32', `max(viscosity * dt / (density * dx * dx), ${LEAST_STIFFNESS})`, {
      viscosity: viscosity.value,
      dt: dt.value,
      density: density.value,
      dx: domain.dx,
    });
    const solids = sampleSolids(recorder, { domain, faces: open }, walls);
    const { give, sides, activity, wetted, ...cells } = stressCells(recorder, cut, cutCells, solids, stiffness);
    const types = stressTypes(domain.dim);

    /** Adds each solid's part to `sums`, from a value at each of its rows. */
    const withSolids = (entry: string, start: Entries, solid: Readonly<Record<string, Data | undefined>>): Entries => {
      const sums = { ...start };
      for (const { block, pieces, areas, family } of wetted) {
        const values = solid[pieces.block];
        if (!values) continue;
        const args = { ...family, activity, pieces: pieces.byCell, areas, velocities: pieces.velocities(values) };
        const write = { result: sums[block] };
        sums[block] = recorder.kernel({ module: 'monolith/stress_pieces', entry, over, args, write }).result;
      }
      return sums;
    };

    const viscous: StressCoupling = {
      kind: 'StressCoupling',
      domain,
      reacts: reaction,
      compliance: {
        ...cells.compliance,
        shear: warnOfSlants(recorder, cells.compliance.shear, solids, { domain, faces: give }),
      },
      diagonal({ blocks: { vertices: w } }) {
        const args = { open, give, sides, activity: own(activity) };
        // A rigid body's mass is shared among so many cells that it adds nothing to speak of.
        const vertices = w && reaction ? recorder.compute(open.type, `${open.type}(w)`, { w }) : undefined;
        return withSolids('diagonal', recorder.kernel({ module, entry: 'diagonal', over, args, write: types }), {
          vertices,
        });
      },
      rates(faces, velocity, withWalls) {
        const moving = withWalls && { walls_normal: own(cells.walls.normal), walls_shear: own(cells.walls.shear) };
        const args = { open, faces, sides, activity: own(activity), ...moving };
        return withSolids(
          'rates',
          recorder.kernel({ module, entry: 'rates', over, args, write: types }),
          velocity?.blocks ?? {},
        );
      },
      drag: (stress) =>
        wetted.map(({ block, pieces, areas, family }) => {
          const { force } = recorder.kernel({
            module: 'monolith/stress_pieces',
            entry: 'drag',
            over: pieces,
            args: { ...family, cell: own(pieces.cell), piece: own(areas), stress: stress[block] },
            write: { force: open.type },
          });
          return { [pieces.block]: pieces.spread(force) };
        }),
      push: ({ normal, shear }, pressure) =>
        recorder.kernel({
          module,
          entry: 'push',
          over,
          args: { domain: domain.code, give: own(give), open, sides, normal, shear, pressure },
          write: { result: open.type },
        }).result,
      outflow: (faces) =>
        recorder.kernel({
          module,
          entry: 'outflow',
          over: stencil.diagonal.set,
          args: { open, faces, diagonal: own(stencil.diagonal) },
          write: { result: 'f32' },
        }).result,
    };
    return { viscous };
  },
});
