import { matrixType, vectorType } from '../../src/data/data.ts';
import { FaceFieldWire, fieldOf } from '../../src/data/fields.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { cellsInput, GAS_PAPER, GasFluxWire, GasWire, gasCode, inletArgs } from './wires.ts';

export default defineNode({
  type: 'weno-flux',
  label: 'WENO-LLF Flux',
  keywords: 'gas advection lax friedrichs shock capturing',
  help: 'What the flow carries through each face, with no pressure in it. At a solid it blends the flux of a mirror with that of an opening.',
  equation: String.raw`f^\pm = (q u \pm a q) / 2, \quad a = \max |u|
    F = R \, F_\text{reflective} + (1 - R) \, F_\text{passable}`,
  citation: GAS_PAPER,
  inputs: { gas: socket(GasWire, 'The gas.'), cells: cellsInput },
  params: { scheme: structural.choice(['weno', 'upwind'], 'Second-order WENO, or first order, which smears.') },
  outputs: {
    flux: socket(GasFluxWire, 'For Gas Flux Update.'),
    mass: socket(FaceFieldWire, 'The flux of mass alone.'),
  },
  build(recorder, { gas, cells, scheme }) {
    const { domain } = gas;
    const vector = vectorType(domain.dim);
    const flux = recorder.kernel({
      module: 'gas/flux',
      over: domain.nodes,
      args: {
        domain: domain.code,
        gas: gasCode(gas),
        flags: cells.flags,
        ...cells.solids,
        ...inletArgs(cells),
        weno: scheme === 'weno',
      },
      write: { mass: vector, momentum: matrixType(domain.dim), energy: vector },
    });
    return { flux: { kind: 'GasFlux' as const, domain, ...flux }, mass: fieldOf('FaceField', domain, flux.mass) };
  },
});
