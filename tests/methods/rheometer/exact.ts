// The shear stress of the rheometer's samples over their modulus, in 3D, as functions of time.
import { determinant, identity, matrix, plus } from '../../support/continuum.ts';
import { polymerAfter } from '../../support/pom-pom.ts';

const TAU = 0.5;
const decay = (time, span = TAU) => Math.exp(-time / span);
const sheared = (xx, xy) => [
  [xx, xy, 0],
  [xy, 1, 0],
  [0, 0, 1],
];
const rescaled = (s) => s[0][1] / Math.cbrt(determinant(s));

/** A Maxwell element's answer to a sine of strain that starts at time zero. */
export function maxwellSine(time, amplitude, omega = 2 * Math.PI) {
  const w = omega * TAU;
  return ((amplitude * w) / (1 + w * w)) * (Math.cos(omega * time) + w * Math.sin(omega * time) - decay(time));
}

/** By material and test: the parameters, and the curve. */
export const EXACT = {
  elastic: {
    oscillation: [{}, (time) => 0.5 * Math.sin(2 * Math.PI * time)],
  },
  newtonian: {
    shear: [{}, () => 2 * TAU],
    oscillation: [{}, (time) => TAU * Math.PI * Math.cos(2 * Math.PI * time)],
  },
  'oldroyd-b': {
    step: [{}, (time) => rescaled(sheared(1 + 0.25 * decay(time), 0.5 * decay(time)))],
    shear: [{}, (time) => rescaled(sheared(3 - 2 * decay(time) * (1 + time / TAU), 1 - decay(time)))],
    oscillation: [{ amplitude: 0.02 }, (time) => maxwellSine(time, 0.02)],
  },
  'herschel-bulkley': {
    step: [
      {},
      (time) => {
        const mean = 3.25 / 3;
        const deviator = plus(sheared(1.25, 0.5), identity(3), -mean);
        const first = Math.hypot(...deviator.flat());
        const left = (0.1 + (first - 0.1) * decay(time, TAU / (2 * mean))) / first;
        return rescaled(plus(plus(deviator, deviator, left - 1), identity(3), mean));
      },
    ],
  },
  'silly-rubber': {
    // Relaxation keeps the principal axes, so a step of any size has a closed form.
    step: [{}, (time) => ((0.2 + 0.8 * decay(time)) * (4 * Math.asinh(0.25))) / Math.sqrt(4.25)],
    oscillation: [{ amplitude: 0.02 }, (time) => 0.004 * Math.sin(2 * Math.PI * time) + 0.8 * maxwellSine(time, 0.02)],
  },
  'von-mises': {
    shear: [{ rate: 0.04 }, (time) => Math.min(0.04 * time, 0.02 / Math.sqrt(3))],
  },
  // Steady shear has no closed form, so the model's equation is integrated in double precision.
  'pom-pom': {
    shear: [
      { rate: 6 },
      (time) => {
        const rest = matrix(3, () => 0);
        const flow = matrix(3, (i, j) => 6 * Number(i === 0 && j === 1));
        return polymerAfter(rest, flow, time, {
          orientationTime: TAU,
          stretchTime: TAU / 2,
          arms: 4,
          anisotropy: 0.1,
        })[0][1];
      },
    ],
    oscillation: [{ amplitude: 0.02 }, (time) => maxwellSine(time, 0.02)],
  },
  // At strains small enough that the Hencky strain is linear.
  viscoplastic: {
    shear: [
      { rate: 0.04 },
      (time) => {
        const yields = 0.02 / Math.sqrt(3) / 0.04;
        return 0.04 * (time < yields ? time : yields + TAU * (1 - decay(time - yields)));
      },
    ],
  },
};
