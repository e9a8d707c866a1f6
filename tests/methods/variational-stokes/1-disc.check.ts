import { type Check, sum } from '../harness/check.ts';
import { JACOBI, solvedFaces } from '../variational-viscosity/solved.ts';
import { split } from './split.ts';

const BOUNDS = { 32: 0.06, 64: 0.02, 128: 0.007 };

function stream(x, y) {
  const r = Math.hypot(x, y);
  return (128 / 81) * r * r * (x * x - y * y) * Math.cos(Math.sqrt(3) * Math.log(r)) * (15 - 30 * r + 16 * r * r);
}

function exact({ position: [x, y], axis }) {
  const h = 1e-6;
  return (axis === 0 ? stream(x, y + h) - stream(x, y - h) : stream(x - h, y) - stream(x + h, y)) / (2 * h);
}

export default {
  title: 'Manufactured disc',
  about: `The flow of Panuelos 2021, section 5.4, whose joint traction vanishes on the rim of a disc of radius 0.75 m. The error is
the integral of |Δu| over the faces inside. The split solve does not converge to it.`,
  graph: 'stokes-disc',
  cases: [
    { name: '32²', set: { resolution: 32 } },
    { name: '32², pressure-stress form', set: { resolution: 32, ...JACOBI } },
    { name: '64²', slow: true },
    { name: '128²', set: { resolution: 128 }, slow: true },
    { name: '128², pressure-stress form', set: { resolution: 128, ...JACOBI }, slow: true },
    { name: '32², split', set: { resolution: 32 }, edit: split, mustFail: ['Error'] },
    { name: '128², split', set: { resolution: 128 }, edit: split, mustFail: ['Error'], slow: true },
  ],
  async measure(start, { resolution = 64 }) {
    const { faces, domain, iterations } = await solvedFaces(await start(), 'solve.velocity');
    const inside = faces.filter(({ position }) => Math.hypot(...position) < 0.75);
    const error = sum(inside.map((face) => Math.abs(face.value - exact(face)))) * domain.dx ** 2;
    return { figures: { Error: { value: error, unit: 'm³/s', max: BOUNDS[resolution] }, Iterations: iterations } };
  },
} satisfies Check;
