import type { Data } from '../../src/data/data.ts';
import { CellFieldWire, NodeFieldWire } from '../../src/data/fields.ts';
import { type LinearSystem, LinearSystemWire, type Unknowns } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, optional, socket, structural } from '../../src/eval/node.ts';
import { GhostGridWire } from '../ghost/wires.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { dtInput } from '../grid/sockets.ts';
import { mapEntries } from '../solver/vectors.ts';
import { type GasCoupling, GasCouplingWire, responseTo } from './coupling.ts';
import { GasSide } from './gas-side.ts';
import { checkCentred, SolidSide } from './solid-side.ts';
import { cellsInput, GAS_PAPER, GasWire } from './wires.ts';

export default defineNode({
  type: 'gas-solid-assemble',
  label: 'Gas-Solid Assemble',
  keywords: 'compressible pressure implicit acoustic monolithic',
  help: "One symmetric positive definite system for the change of the gas's pressure, at the corners of cells, and of the solid's ghost pressure. With no solid it is the gas's alone. No matrix is formed.",
  equation: String.raw`(D + \Delta t^2 \, C M^{-1} C^T) z = D z^* + \Delta t (C u^* - b)
    D = \frac{1}{\rho c^2} \text{ in the gas}, \quad \frac{1}{\lambda_g} \text{ in the solid}`,
  citation: GAS_PAPER,
  inputs: {
    gas: socket(GasWire, 'After advection.'),
    cells: cellsInput,
    pressure: socket(CellFieldWire, 'Of the advected gas.', { unit: 'Pa' }),
    stiffness: socket(CellFieldWire, 'ρc², from before advection.', { unit: 'Pa' }),
    dt: dtInput,
    velocity: optional(NodeFieldWire, "The solid's, from P2G on a Centre Domain.", { unit: 'm/s', domain: 'solid' }),
    mass: optional(NodeFieldWire, "The solid's, from P2G.", { unit: 'kg', domain: 'solid' }),
    ghost: optional(GhostGridWire, 'From Ghost Pressure To Grid, with the linear layout.'),
    held: optional(NodeFieldWire, 'From Grid Collide: the directions in which no pressure moves a node.', {
      domain: 'solid',
    }),
  },
  params: {
    elements: structural.choice(
      ['b1b0', 'b2b1'],
      "The degrees of the gas's splines: linear velocity with constant pressure, or quadratic with linear, which is slower.",
    ),
  },
  outputs: {
    system: socket(LinearSystemWire, 'For Jacobi and Linear Solve.'),
    coupling: socket(GasCouplingWire, 'For Gas Pressure Update and Solid Pressure Update.'),
  },
  build(recorder, { gas: state, cells, pressure, stiffness, dt: step, velocity, mass, ghost, held, elements }) {
    const { domain } = state;
    const dt = step.value;
    if (!velocity !== !mass || !velocity !== !ghost)
      throw new InputError('inputs "velocity", "mass" and "ghost" go together. Wire all three for a solid, or none.');
    if (ghost?.degree === 0) throw new InputError('its ghost pressure is constant. Choose the linear layout for it.');
    if (velocity) checkCentred(velocity.domain, domain);
    const gas = new GasSide(recorder, state, cells, dt, elements === 'b2b1');
    let solid: SolidSide | undefined;
    if (velocity && mass && ghost) {
      const onNodes = (values: Data): Data => onSitesOf(recorder, ghost.pressure, values);
      const nodes = { velocity: { ...velocity, values: onNodes(velocity.values) }, mass: onNodes(mass.values) };
      solid = new SolidSide(recorder, { ...nodes, ghost, held: held && onNodes(held.values) }, cells, dt);
    }

    const vector = (corners: Data, ofGhost?: Data): Unknowns => ({
      kind: 'Unknowns',
      domain,
      blocks: ofGhost ? { corners, ghost: ofGhost } : { corners },
    });
    // All rows are per volume of a cell.
    const perCell = (x: Data | undefined, sign = 1) =>
      x && recorder.compute('f32', 'scale * x', { x, scale: sign / domain.dx ** domain.dim });
    const lumped = gas.lump(pressure.values, stiffness.values);
    const compliance = vector(lumped.compliance, perCell(ghost?.compliance));
    const advected = vector(lumped.pressure, ghost?.pressure);
    const coupling: GasCoupling = { kind: 'GasCoupling', domain, gas, solid, advected };
    const expansion = (pressures: Unknowns, whole: boolean): Unknowns => {
      const response = responseTo(coupling, pressures, whole);
      return vector(
        gas.divergence(response.cells, whole),
        perCell(response.nodes && solid?.shrinkage(response.nodes), -1),
      );
    };
    const mobility = vector(gas.diagonal(solid?.wallMass), perCell(solid?.diagonal()));
    const diagonal = mapEntries(recorder, 'compliance + dt * dt * mobility', { compliance, mobility }, { dt });
    const system: LinearSystem = {
      kind: 'LinearSystem',
      domain,
      rhs: mapEntries(recorder, '-dt * rate', { rate: expansion(advected, true) }, { dt }),
      multiply: (x) =>
        mapEntries(recorder, 'compliance * x + dt * rate', { x, compliance, rate: expansion(x, false) }, { dt }),
      diagonal,
      // The two phases differ in stiffness by orders of magnitude.
      weights: mapEntries(recorder, 'select(0.0, 1.0 / diagonal, diagonal > 1e-30)', { diagonal }),
    };
    return { system, coupling };
  },
});
