import { type SolidMesh, SolidMeshWire } from '../../src/data/solids.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { elasticOutput, sharedDim } from './sockets.ts';
import { rowsIn, stacked, stackedTables } from './tables.ts';

function joined(recorder: Recorder, a: SolidMesh, b: SolidMesh): SolidMesh {
  if (a.vertices.anchor || b.vertices.anchor)
    throw new InputError('a body has been through Mesh To Particles. Join the bodies before that node.');
  const vertices = rowsIn(a.vertices.rest);
  // Bodies of one material share its kernels.
  const materials = [...new Set([...a.materials, ...b.materials])];
  const numbers = `array(${b.materials.map((model) => `${materials.indexOf(model)}f`)})`;
  const material = recorder.compute('f32', `${numbers}[u32(index_before)]`, { index_before: b.elements.material });
  const pin = recorder.compute('f32', 'select(0.0, pin + before, pin > 0.0)', {
    pin: b.vertices.pin,
    before: a.pins.length,
  });
  return {
    kind: 'SolidMesh',
    dim: sharedDim(a, b),
    vertices: stackedTables<Exclude<keyof SolidMesh['vertices'], 'anchor'>>(
      recorder,
      a.vertices,
      { ...b.vertices, pin },
      { body: [a.bodies], span: [rowsIn(a.incidence), 0] },
    ),
    elements: stackedTables(recorder, a.elements, { ...b.elements, material }, { corners: Array(4).fill(vertices) }),
    incidence: stacked(recorder, a.incidence, b.incidence, [4 * rowsIn(a.elements.volume)]),
    surface: stackedTables(recorder, a.surface, b.surface, { corners: Array(3).fill(vertices) }),
    topology: [...a.topology, ...b.topology],
    materials,
    pins: [...a.pins, ...b.pins],
    bodies: a.bodies + b.bodies,
    spacing: Math.min(a.spacing, b.spacing),
    hasSheets: a.hasSheets || b.hasSheets,
  };
}

export default defineNode({
  type: 'join-solids',
  label: 'Join Solids',
  keywords: 'merge elastic bodies',
  help: 'Puts elastic bodies on one wire. They stay separate bodies, each with its material and its pins. It belongs before the Simulation zone.',
  inputs: {
    a: socket(SolidMeshWire, 'The first.'),
    b: optional(SolidMeshWire, 'The next.'),
    c: optional(SolidMeshWire, 'The next.'),
    d: optional(SolidMeshWire, 'The last.'),
  },
  outputs: elasticOutput('All of them, in order.'),
  build: (recorder, { a, b, c, d }) => ({
    elastic: [b, c, d].reduce<SolidMesh>((all, next) => (next ? joined(recorder, all, next) : all), a),
  }),
});
