import type { Data, Lattice } from '../../src/data/data.ts';
import { CellFieldWire, EdgeFieldWire, fieldOf } from '../../src/data/fields.ts';
import { LinearSystemWire, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { velocityInput } from '../grid/sockets.ts';
import { STOKES_PAPERS } from './papers.ts';
import type { StokesSystem } from './stokes-assemble.ts';

export default defineNode({
  type: 'stokes-apply',
  label: 'Stokes Apply',
  help: 'Updates the velocity by the pressure and the stress, and marks the faces of the liquid as the valid ones.',
  equation: String.raw`u = u^* + \frac{\Delta t}{\rho W_u} \nabla \cdot \big(W (\tau - p I)\big)`,
  citation: STOKES_PAPERS,
  inputs: {
    velocity: velocityInput('The same as for Stokes Assemble.'),
    system: socket(LinearSystemWire, 'From Stokes Assemble.', { needs: ['stokes'] }),
    solution: socket(UnknownsWire, 'Its solution.'),
  },
  outputs: {
    velocity: velocityInput('Divergence-free.', { gives: ['divergence-free'], spoils: ['extrapolated'] }),
    pressure: socket(CellFieldWire, 'Zero outside the liquid. At the surface it balances the stress.', { unit: 'Pa' }),
    normalStress: socket(CellFieldWire, 'The viscous stress along each axis, as a vector.', { unit: 'Pa' }),
    shearStress: socket(EdgeFieldWire, 'On each edge, between the two axes across it.', { unit: 'Pa' }),
  },
  build(recorder, { velocity, system, solution }) {
    const { domain } = velocity;
    const { stokes, unpack } = system as StokesSystem;
    const { change, pressure, normal, shear } = unpack(solution);
    const result = recorder.kernel({
      module: 'viscous/stokes',
      entry: 'apply',
      over: domain.nodes,
      args: { ...stokes.faces, change },
      write: { velocity: velocity.values, valid: 'u32' },
    });
    const inPascals = (scaled: Data, share: Data, on: Lattice): Data => {
      const args = { scaled, share, pascals: stokes.pascals };
      const values = recorder.compute(
        scaled.type,
        'select(scaled, scaled * pascals / share, share != share - share)',
        args,
      );
      return onSitesOf(recorder, { set: on }, values);
    };
    const { cells, edges } = stokes.liquid;
    return {
      velocity: { ...velocity, values: result.velocity, valid: result.valid },
      pressure: fieldOf('CellField', domain, inPascals(pressure, cells, domain.cells), 'Pa'),
      normalStress: fieldOf('CellField', domain, inPascals(normal, cells, domain.cells), 'Pa'),
      shearStress: fieldOf('EdgeField', domain, inPascals(shear, edges, domain.nodes), 'Pa'),
    };
  },
});
