import { own } from '../../src/data/code.ts';
import { FaceFieldWire, fieldOf, LevelSetWire } from '../../src/data/fields.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { AUGMENTED_PAPER } from '../heat/thermal.ts';
import { massInput } from './sockets.ts';

export default defineNode({
  type: 'face-density',
  label: 'Face Control Volume',
  keywords: 'density',
  help: "Each face's density: its mass over the part of its cubic kernel that lies in interior cells. A face beside a solid is then no lighter than the rest.",
  equation: String.raw`\rho_i = m_i / V_i, \quad V_i = \int_\text{interior} N_i \, dx`,
  citation: AUGMENTED_PAPER,
  inputs: {
    mass: massInput,
    interior: optional(LevelSetWire, 'From Classify Cells. Unwired, each face has the volume of a cell.'),
  },
  outputs: { density: socket(FaceFieldWire, 'Zero where there is no mass.', { unit: 'kg/m^3' }) },
  build(recorder, { mass: { domain, values }, interior }) {
    const { density } = recorder.kernel({
      module: 'augmented/cells',
      entry: 'density',
      over: domain.nodes,
      args: { domain: domain.code, mass: own(values), interior: interior?.values },
      write: { density: values.type },
    });
    return { density: fieldOf('FaceField', domain, density, 'kg/m^3') };
  },
});
