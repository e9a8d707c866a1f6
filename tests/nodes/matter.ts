import {
  applyTangent,
  deform,
  energyOf,
  moduliOf,
  stressOf,
  tangentOf,
  waveModulusOf,
} from '../../nodes/materials/response.ts';
import { matrixType } from '../../src/data/data.ts';
import { withAttributes } from '../../src/data/particles.ts';
import { fromColumns, matrix } from '../support/continuum.ts';
import { fixture, givenParticles, outputsOf } from './harness.ts';

/** Particles from a list of their attributes, each a number or a matrix. */
export function givenMatter(dim, list) {
  return fixture((recorder) => {
    const particles = givenParticles({ position: list.map(() => Array(dim).fill(0)) }).build(recorder);
    const plane = (entry) =>
      Array.from({ length: particles.rows.capacity }, (_, row) => entry(list[row % list.length]));
    const column = (name) =>
      Array.isArray(list[0][name])
        ? recorder.upload(matrixType(dim), particles.rows, matrix(dim, (j, i) => plane((p) => p[name][i][j])).flat(2))
        : recorder.upload(
            'f32',
            particles.rows,
            plane((p) => p[name]),
          );
    return withAttributes(particles, Object.fromEntries(Object.keys(list[0]).map((name) => [name, column(name)])));
  });
}

/** The particles of a wire, with the named attributes as matrices. */
export async function matterAt(nodes, path, matrices = ['deformation', 'stress', 'answer']) {
  const [particles] = await outputsOf(nodes, path);
  for (const particle of particles)
    for (const name of matrices) if (particle[name]) particle[name] = fromColumns(particle[name]);
  return particles;
}

/** All that node "material" answers for particles, which may carry a `step` and a `change` of it. */
export function responses(dim, nodes, list) {
  const respond = (recorder, { particles, material }) => {
    const { step, change } = particles.attributes;
    return withAttributes(step ? deform(recorder, particles, material, step) : particles, {
      energy: energyOf(recorder, particles, material, step),
      stress: stressOf(recorder, particles, material, step),
      answer: change && applyTangent(recorder, particles, tangentOf(recorder, particles, material, step), change),
      moduli: moduliOf(recorder, particles, material),
      wave: waveModulusOf(recorder, particles, material),
    });
  };
  const response = fixture(respond, { particles: 'given.value', material: 'material.material' });
  return matterAt({ ...nodes, given: givenMatter(dim, list), response }, 'response.value');
}
