// The extended Pom-Pom model in double precision, as Verbeeten, Peters and Baaijens 2001 write it.
import { identity, matrix, plus, times, transposed } from './continuum.ts';

const trace = (a) => a.reduce((sum, row, i) => sum + row[i], 0);

export function polymerRate(s, flow, { orientationTime, stretchTime, arms, anisotropy }) {
  const dim = s.length;
  const stretch = Math.sqrt(1 + trace(s) / dim);
  const retraction = ((2 * orientationTime) / stretchTime) * Math.exp((2 / arms) * (stretch - 1)) * (1 - 1 / stretch);
  const squared = times(s, s);
  const f = retraction + (1 - (anisotropy * trace(squared)) / dim) / stretch ** 2;
  const moved = times(flow, plus(s, identity(dim)));
  const relaxing = matrix(dim, (i, j) => anisotropy * squared[i][j] + f * s[i][j] + (f - 1) * Number(i === j));
  return plus(plus(moved, transposed(moved)), relaxing, -1 / orientationTime);
}

/** s after a time in a steady flow, by the midpoint rule. */
export function polymerAfter(start, flow, time, params, steps = 500) {
  const dt = time / steps;
  let s = start;
  for (let step = 0; step < steps; step++)
    s = plus(s, polymerRate(plus(s, polymerRate(s, flow, params), dt / 2), flow, params), dt);
  return s;
}
