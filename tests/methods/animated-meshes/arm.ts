// The arm of honey-pour, posed in doubles with none of the product's code.
import { NodeIO } from '@gltf-transform/core';
import { presets } from '../../../graphs/presets.ts';
import { readEmbedded } from '../../../src/io/embedded.ts';
import { referenceCorners } from '../../io/animated.ts';
import { distanceTo, windingAround } from '../../io/brute-force.ts';
import { length, minus } from '../../io/shapes.ts';
import { sum } from '../harness/check.ts';

/** Where 2D takes its section. */
const MIDDLE = 0.07;
/** No point inside the arm is farther than this from a triangle's centre. */
const THICKEST = 0.035;

export const NO_SURFACE_VELOCITY = { 'armShape.surfaceVelocity': false };

const spatial = ([x, y, z = MIDDLE]) => [x, y, z];
const centreOf = ([a, b, c]) => a.map((value, axis) => (value + b[axis] + c[axis]) / 3);

export async function referenceArm() {
  const document = await new NodeIO().readBinary(await readEmbedded(presets.get('honey-pour').files, 'honey-pour.glb'));
  const at = (time) => referenceCorners(document, time, 'arm');

  /** The particles that may touch the arm, each with the triangle whose centre is nearest. */
  function near(particles, corners) {
    const centres = corners.map(centreOf);
    return particles.flatMap((particle) => {
      const [x, y, z] = spatial(particle.position);
      const gaps = centres.map((centre) => (centre[0] - x) ** 2 + (centre[1] - y) ** 2 + (centre[2] - z) ** 2);
      const least = Math.min(...gaps);
      return least < THICKEST ** 2 ? [{ ...particle, point: [x, y, z], triangle: gaps.indexOf(least) }] : [];
    });
  }

  return {
    countInside(particles, time) {
      const corners = at(time);
      return near(particles, corners).filter(({ point }) => windingAround(corners, point) > 0.5).length;
    },

    /** Of the particles that start within `reach` of the skin: their count, and their mean slip over the skin's mean travel. */
    slip([before, from], [after, to], reach) {
      const [first, last] = [at(from), at(to)];
      const later = new Map(after.map(({ id, position }) => [id, spatial(position)]));
      const coat = near(before, first).filter(({ point }) => distanceTo(first, point) < reach);
      const travels = coat.map(({ triangle }) => minus(centreOf(last[triangle]), centreOf(first[triangle])));
      const slips = coat.map(({ id, point }, k) => length(minus(minus(later.get(id), point), travels[k])));
      const travel = sum(travels.map(length));
      return { count: coat.length, travel: travel / coat.length, share: sum(slips) / travel };
    },
  };
}
