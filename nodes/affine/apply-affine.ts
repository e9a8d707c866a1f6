import { LinearSystemWire, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { velocityInput } from '../grid/sockets.ts';
import { evaluate } from '../regions/basis.ts';
import { REGIONS_PAPER } from '../regions/regions.ts';
import { entriesOf } from '../solver/stencil-system.ts';
import { cellsOf, onCells } from '../solver/vectors.ts';
import type { AffineSystem } from './add-affine-coupling.ts';

export default defineNode({
  type: 'apply-affine',
  label: 'Apply Affine',
  keywords: 'regions reduced model tiles pressure',
  help: "Pushes each region by the pressure around it, and writes its new velocity to all of the region's faces.",
  equation: String.raw`v = v^* + \Delta t \, M^{-1} J p, \quad u_f = C_f v`,
  citation: REGIONS_PAPER,
  inputs: {
    velocity: velocityInput('From Pressure Apply.'),
    system: socket(LinearSystemWire, 'From Add Affine Coupling.', { needs: ['affine'] }),
    solution: socket(UnknownsWire, 'Its solution.'),
  },
  outputs: {
    velocity: velocityInput('Divergence-free in every cell.', { gives: ['divergence-free'], keeps: 'velocity' }),
    amounts: socket(UnknownsWire, "Of each region's fields, as from Fit Polynomial."),
    filled: socket(
      UnknownsWire,
      "The solution on all cells, for a whole picture of the pressure. In a region it is estimated from the region's acceleration.",
    ),
  },
  build(recorder, { velocity, system, solution }) {
    const { affine, rhs } = system as AffineSystem;
    const { basis, fit } = affine;
    const { domain } = velocity;
    const x = entriesOf({ diagonal: cellsOf(rhs) }, solution);
    const values = recorder.compute('f32', 'fit + change', { fit: fit.values, change: affine.amountsFrom(x).values });
    const field = { modes: basis.modes, amounts: { ...fit, values } };
    return {
      velocity: { ...velocity, values: evaluate(recorder, basis, field, basis.faces, velocity.values) },
      amounts: { kind: 'Unknowns' as const, domain, blocks: { regions: values } },
      filled: onCells(domain, affine.fillIn(x)),
    };
  },
});
