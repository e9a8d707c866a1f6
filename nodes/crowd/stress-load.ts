import { own } from '../../src/data/code.ts';
import { CellFieldWire, FaceFieldWire } from '../../src/data/fields.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { faceSampler, velocityInput } from '../grid/sampling.ts';
import { positionsOf } from '../solids/body.ts';
import { elasticInput, sharedDim } from '../solids/sockets.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import { CROWD_THESIS, checkFilled } from './thesis.ts';

export default defineNode({
  type: 'stress-load',
  label: 'Fluid Stress Load',
  keywords: 'traction drag pressure viscous force',
  help: "The force of a fluid's pressure and of its viscous stress on the surfaces of filled bodies.",
  equation: String.raw`F = \int_S \big(-p I + \mu (\nabla u + \nabla u^T)\big) \, n \, dA`,
  citation: CROWD_THESIS,
  inputs: {
    elastic: elasticInput,
    pressure: socket(CellFieldWire, 'From Pressure Apply.', { unit: 'Pa' }),
    velocity: velocityInput('After Fill Solids.'),
    open: socket(FaceFieldWire, 'Tells which cells have a pressure.', { unit: '1' }),
  },
  params: { viscosity: live.number(0.001, 'Dynamic.', { unit: 'Pa s', min: 0 }) },
  outputs: { force: socket(UnknownsWire, 'On the vertices, for Fluid Load.') },
  build(recorder, { elastic, pressure, velocity, open, viscosity }) {
    const { domain } = velocity;
    sharedDim(elastic, domain);
    checkFilled(elastic);
    const positions = positionsOf(recorder, elastic);
    const { span, radius } = elastic.vertices;
    const args = {
      positions,
      span: own(span),
      radius: own(radius),
      incidence: elastic.incidence,
      corners: elastic.elements.corners,
      domain: domain.code,
      pressure: pressure.values,
      open: open.values,
      flow: faceSampler(velocity),
      viscosity: viscosity.value,
    };
    const { force } = recorder.kernel({
      module: 'crowd/traction',
      over: positions.set,
      args,
      write: { force: positions.type },
    });
    return { force: unknownsOf({ vertices: force }) };
  },
});
