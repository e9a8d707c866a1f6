import { sum } from '../harness/check.ts';
import { solvedFaces } from '../variational-viscosity/solved.ts';

function stream(x, y) {
  const r = Math.hypot(x, y);
  return (128 / 81) * r * r * (x * x - y * y) * Math.cos(Math.sqrt(3) * Math.log(r)) * (15 - 30 * r + 16 * r * r);
}

function exact({ position: [x, y], axis }) {
  const h = 1e-6;
  return (axis === 0 ? stream(x, y + h) - stream(x, y - h) : stream(x - h, y) - stream(x + h, y)) / (2 * h);
}

/** The integral of |Δu| over the faces inside the manufactured disc. */
export async function discError(simulation) {
  const { faces, domain, iterations } = await solvedFaces(simulation, 'solve.velocity');
  const inside = faces.filter(({ position }) => Math.hypot(...position) < 0.75);
  return { error: sum(inside.map((face) => Math.abs(face.value - exact(face)))) * domain.dx ** 2, iterations };
}
