import { LinearSystemWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import type { SaddleForm } from './stokes-system.ts';
import { saddleInput } from './stokes-system.ts';

export default defineNode({
  type: 'stokes-blocks',
  label: 'Stokes Blocks',
  keywords: 'preconditioner',
  help: 'The two simpler systems within a Stokes system: viscosity alone, and pressure alone.',
  equation: `A = M + E^T K E
    L = G^T M^{-1} G`,
  inputs: { system: saddleInput },
  outputs: {
    velocity: socket(LinearSystemWire, 'For Viscous Multigrid or Jacobi.'),
    pressure: socket(LinearSystemWire, 'A Poisson system, for Multigrid or Jacobi.'),
  },
  build(_, { system }) {
    const { velocity, pressure } = (system as SaddleForm).saddle;
    return { velocity, pressure };
  },
});
