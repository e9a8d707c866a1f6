// Wrong versions of the method, which the checks must catch. Each goes into a copy of Affine Projection.

import { faceValues, massOf, project } from '../../../nodes/regions/basis.ts';
import { listFaces, ownersOf } from '../../../nodes/regions/faces.ts';
import { inverseFactor, times } from '../../../nodes/regions/stacks.ts';
import { mapEntries } from '../../../nodes/solver/vectors.ts';
import { Code } from '../../../src/data/code.ts';
import { defineNode } from '../../../src/eval/node.ts';

const anyWires = (names) => Object.fromEntries(names.map((name) => [name, { kinds: [] }]));

/** A node on the links `inputs`. Each of its outputs goes to the inputs that `feeds` lists for it. */
function fault(inputs, feeds, build, set = {}) {
  const sockets = { inputs: anyWires(Object.keys(inputs)), outputs: anyWires(Object.keys(feeds)) };
  return {
    nodes: [defineNode({ type: 'fault', label: 'Fault', help: '', ...sockets, build })],
    edit(editor) {
      const inside = editor.inside('project');
      inside.add('fault', { type: 'fault', inputs });
      for (const [output, readers] of Object.entries(feeds))
        for (const reader of readers) inside.connect(`fault.${output}`, reader);
      for (const [target, value] of Object.entries(set)) inside.set(target, value);
    },
  };
}

export const halfMassOnBoundary = fault(
  { basis: 'basis.basis', velocity: 'in.velocity' },
  { basis: ['couple.basis'], fit: ['couple.fit'] },
  (recorder, { basis, velocity }) => {
    const { dim } = basis.domain;
    const boundary = listFaces(recorder, basis.regions, 'boundary', { choice: ownersOf(basis.regions) });
    const lessHalf = new Code({ source: `fn at(site: vec${dim}i) -> vec${dim}f { return vec${dim}f(-0.5); }` }, {});
    const mass = massOf(recorder, basis, boundary, lessHalf, basis.mass);
    const modes = times(recorder, inverseFactor(recorder, mass, { least: 1e-4 }).factor, basis.expansion);
    const [all, rim] = [basis.faces, boundary].map(
      (faces) => project(recorder, basis, modes, faces, faceValues(velocity.values)).values,
    );
    const regions = recorder.compute('f32', 'all - 0.5 * rim', { all, rim });
    return { basis: { ...basis, modes }, fit: { kind: 'Unknowns', blocks: { regions } } };
  },
);

/** That matrix is indefinite, so it gets MINRES. */
export const printedSign = fault(
  { system: 'couple.system', regular: 'couple.regular' },
  { system: ['solve.system'] },
  (recorder, { system, regular }) => {
    const multiply = (x) => mapEntries(recorder, '2.0 * a - b', { a: regular.multiply(x), b: system.multiply(x) });
    return { system: { ...system, multiply } };
  },
  { 'solve.method': 'minres' },
);

/** The basis begins with the rigid motions. */
export const rigidRegions = fault(
  { basis: 'basis.basis' },
  { basis: ['fit.basis', 'couple.basis'] },
  (recorder, { basis }) => {
    const { modes, domain } = basis;
    const isRigid = `index / ${modes.width}u % ${modes.height}u < ${3 * domain.dim - 3}u`;
    const values = recorder.compute('f32', `select(0.0, entry, ${isRigid})`, { entry: modes.values });
    return { basis: { ...basis, modes: { ...modes, values } } };
  },
);

export function solveThenFit(editor) {
  const inside = editor.inside('project');
  const inputs = { velocity: 'in.velocity', open: 'in.open', dt: 'in.dt', liquid: 'in.liquid' };
  inside.add('whole', {
    type: 'group',
    group: 'projection',
    version: 1,
    inputs,
    params: { preconditioner: { param: 'preconditioner' } },
  });
  inside.connect('whole.velocity', 'fit.velocity');
  inside.level.outputs.velocity.from = 'fit.velocity';
  inside.level.outputs.iterations.from = 'whole.iterations';
}
