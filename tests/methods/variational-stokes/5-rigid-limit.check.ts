import { type Check, largest } from '../harness/check.ts';
import { JACOBI, solvedFaces, spinAt } from '../variational-viscosity/solved.ts';
import { split } from './split.ts';

const rigid = (face) => [(2 * 0.3) / (3 * Math.PI), 0][face.axis] - 0.25 * spinAt(face);

function laplacian(editor) {
  split(editor);
  editor.set('solve.form', 'laplacian');
}

export default {
  title: 'Rigid limit',
  about: `The upper half of a free disc of 10⁷ Pa s is sheared. One step must leave the rigid motion of the same momenta, on the
faces that are over half liquid. A Laplacian for each component removes the spin.`,
  graph: 'rigid-limit',
  cases: [
    { name: '64²' },
    { name: '64², pressure-stress form', set: JACOBI, slow: true },
    { name: '64², Laplacian', edit: laplacian, mustFail: ['Error'], slow: true },
  ],
  async measure(start) {
    const { faces, iterations } = await solvedFaces(await start(), 'solve.velocity');
    const errors = faces.filter(({ liquid }) => liquid > 0.5).map((face) => face.value - rigid(face));
    return { figures: { Error: { value: largest(errors), unit: 'm/s', max: 1e-3 }, Iterations: iterations } };
  },
} satisfies Check;
