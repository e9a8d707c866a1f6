import {
  applyTangent,
  deform,
  energyOf,
  moduliOf,
  responseCode,
  stressOf,
  tangentOf,
  waveModulusOf,
} from '../../nodes/materials/response.ts';
import { own } from '../../src/data/code.ts';
import { matrixType, SINGLE } from '../../src/data/data.ts';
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

const MATRICES = ['deformation', 'deformation2', 'conformation', 'strainRate', 'stress', 'ownStress', 'answer'];

/** The particles of a wire, with the named attributes as matrices. */
export async function matterAt(nodes, path, matrices = MATRICES) {
  const [particles] = await outputsOf(nodes, path);
  for (const particle of particles)
    for (const name of matrices) if (particle[name]) particle[name] = fromColumns(particle[name]);
  return particles;
}

/** All that node "material" answers for particles, which may carry a `step` and a `change` of it. The step takes `time`. */
export function responses(dim, nodes, list, { time, alsoInKernel } = {}) {
  const respond = (recorder, { particles, material }) => {
    const { step, change } = particles.attributes;
    const dt = time && recorder.upload('f32', SINGLE, [time]);
    const inKernel = () =>
      recorder.kernel({
        module: {
          source: `fn main(particle: u32) {
            args::set_ownEnergy(args::response::energy_at(args::step()));
            args::set_ownStress(args::response::stress_at(args::step()));
          }`,
        },
        over: particles,
        args: { response: responseCode(recorder, particles, material, dt), step: own(step) },
        write: { ownEnergy: 'f32', ownStress: step.type },
      });
    return withAttributes(step ? deform(recorder, particles, material, step, dt) : particles, {
      ...(alsoInKernel && inKernel()),
      energy: energyOf(recorder, particles, material, step, dt),
      stress: stressOf(recorder, particles, material, step, dt),
      answer: change && applyTangent(recorder, particles, tangentOf(recorder, particles, material, step, dt), change),
      moduli: moduliOf(recorder, particles, material),
      wave: waveModulusOf(recorder, particles, material),
    });
  };
  const response = fixture(respond, { particles: 'given.value', material: 'material.material' });
  return matterAt({ ...nodes, given: givenMatter(dim, list), response }, 'response.value');
}
