import { DomainWire } from '../../src/data/domain.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import { PROXY_THESIS } from '../energy/sockets.ts';
import { dtInput } from '../grid/sockets.ts';
import { spacingOf } from '../particles/births.ts';
import { solidInputs } from '../solids/sockets.ts';
import { total } from '../solver/vectors.ts';
import { withoutOverlaps } from './overlaps.ts';
import { findPairs, PairsWire } from './pairs.ts';
import { Scene } from './scene.ts';

/** Of the farthest coordinate. Single precision cannot resolve a thousandth of a shorter range. */
const LEAST_RANGE = 1e-4;

export default defineNode({
  type: 'contact-pairs',
  label: 'Contact Pairs',
  keywords: 'ipc barrier collision detection self',
  help: 'Finds what is within the barrier at the start of a step: particles and vertices against faces, walls and the collider, and edges against edges. A state that overlaps is refused, with the place.',
  equation: String.raw`\{ \text{pairs} : d < \hat d \}`,
  citation: PROXY_THESIS,
  inputs: {
    particles: optional(ParticlesWire, 'The liquid.', { needs: ['volume'] }),
    elastic: solidInputs.elastic,
    collider: optional(ColliderWire, 'Scripted solids. Whatever their contact, things may leave them.'),
    domain: socket(DomainWire, 'Its walls.'),
    dt: dtInput,
  },
  params: {
    range: structural.number(0, "The gap within which the barrier acts. At 0, half the particles' spacing.", {
      unit: 'm',
      min: 0,
    }),
    stiffness: live.number(1e4, 'κ: about the pressure that closes half of that gap.', { unit: 'Pa', above: 0 }),
  },
  outputs: {
    pairs: socket(PairsWire, 'For the potentials, and for Sweep Pairs.'),
    count: socket(NumberWire, 'How many.', { unit: '1' }),
  },
  build(recorder, { particles, elastic, collider, domain, dt, range: given, stiffness }) {
    domain.refusePeriodic();
    const range = given || (particles ? spacingOf(particles, domain) : domain.dx / 2) / 2;
    const least = LEAST_RANGE * Math.max(...[...domain.origin, ...domain.end].map(Math.abs));
    if (range < least)
      throw new InputError(
        `its range of ${range.toPrecision(2)} m is too short for single precision. Set "range" to ${least.toPrecision(2)} m or more, or bring the domain nearer the origin.`,
      );
    const setting = { particles, elastic, collider, domain, dt: dt.value, range, stiffness: stiffness.value };
    const scene = new Scene(recorder, setting);
    const found = findPairs(recorder, scene, scene.still, scene.still);
    const pairs = withoutOverlaps(recorder, found.pairs, found.parts);
    const counts = Object.values(pairs.lists).map(({ count }) => recorder.compute('f32', 'f32(count)', { count }));
    return { pairs, count: numberOf(total(recorder, counts), '1') };
  },
});
