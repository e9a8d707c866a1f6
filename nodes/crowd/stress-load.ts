import { own } from '../../src/data/code.ts';
import { type Data, rows } from '../../src/data/data.ts';
import { CellFieldWire, FaceFieldWire } from '../../src/data/fields.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import type { SolidMesh } from '../../src/data/solids.ts';
import { defineNode, live, socket, structural } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { faceSampler } from '../grid/sampling.ts';
import { velocityInput } from '../grid/sockets.ts';
import { positionsOf } from '../solids/body.ts';
import { elasticInput, sharedDim } from '../solids/sockets.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import { bodyStarts } from './starts.ts';
import { CROWD_THESIS, checkFilled } from './thesis.ts';

const module = 'crowd/traction';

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
  params: {
    viscosity: live.number(0.001, 'Dynamic.', { unit: 'Pa s', min: 0 }),
    squeeze: structural.boolean(
      false,
      "Off, each body's mean pressure is left out, as Hide Swelling needs. That changes no body's force or torque.",
    ),
  },
  outputs: { force: socket(UnknownsWire, 'On the vertices, for Fluid Load.') },
  build(recorder, { elastic, pressure, velocity, open, viscosity, squeeze }) {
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
    const write = { force: positions.type, area: positions.type, felt: 'f32' } as const;
    const loads = recorder.kernel({ module, over: positions.set, args, write });
    return { force: unknownsOf({ vertices: squeeze ? loads.force : relieved(recorder, elastic, loads) }) };
  },
});

function relieved(
  recorder: Recorder,
  mesh: SolidMesh,
  { force, area, felt }: Record<'force' | 'area' | 'felt', Data>,
): Data {
  const { mean } = recorder.kernel({
    module,
    entry: 'mean_pressure',
    over: rows(mesh.bodies, mesh.dim),
    args: { starts: bodyStarts(recorder, mesh), area, felt },
    write: { mean: 'f32' },
  });
  const args = { mean, area: own(area), body: own(mesh.vertices.body) };
  return recorder.kernel({ module, entry: 'relieve', over: force.set, args, write: { force } }).force;
}
