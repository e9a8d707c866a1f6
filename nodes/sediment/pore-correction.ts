import { CellFieldWire, fieldOf, NodeFieldWire } from '../../src/data/fields.ts';
import { NumberWire } from '../../src/data/small.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { dtInput, numbersOf } from '../grid/sockets.ts';
import { cellsInput, fractionInput } from './sockets.ts';

export default defineNode({
  type: 'pore-correction',
  label: 'Pore Correction',
  keywords: 'sediment volume loss drift',
  help: "A divergence that brings a liquid's particles to the room that the sediment leaves, so that the liquid keeps its volume under an approximate projection. It is Volume Correction for masses on nodes.",
  equation: String.raw`D_c = \frac{k \, e_c}{\max(\Delta t, t_\text{crossing})}
    e_c = \text{mean}_i \left(\frac{m_i}{\rho_f \Delta x^d} - \epsilon_i\right), \quad |e_c| \le \frac{1}{2}`,
  inputs: {
    mass: socket(NodeFieldWire, "The liquid's, from P2G with linear weights.", { unit: 'kg' }),
    cells: cellsInput,
    fraction: fractionInput,
    dt: dtInput,
    crossing: socket(NumberWire, 'From CFL Step. Shorter steps then add no more energy.', { unit: 's' }),
  },
  params: {
    strength: live.number(0.1, 'The share of the error removed while the flow crosses one cell.', { min: 0, max: 1 }),
    density: live.number(1000, "Of the liquid's particles.", { unit: 'kg/m^3', min: 0 }),
  },
  outputs: { divergence: socket(CellFieldWire, 'For Mixture Pressure Assemble.', { unit: '1/s' }) },
  build(recorder, { mass, cells, fraction, dt, crossing, strength, density }) {
    const { domain } = cells;
    const masses = numbersOf('mass', mass);
    const { divergence } = recorder.kernel({
      module: 'sediment/pores',
      over: cells.values.set,
      args: {
        domain: domain.code,
        kinds: cells.values,
        mass: masses,
        delta: fraction && onSitesOf(recorder, masses, numbersOf('fraction', fraction)),
        density: density.value,
        rate: recorder.compute('f32', 'k / max(dt, crossing)', {
          k: strength.value,
          dt: dt.value,
          crossing: crossing.value,
        }),
      },
      write: { divergence: 'f32' },
    });
    return { divergence: fieldOf('CellField', domain, divergence, '1/s') };
  },
});
