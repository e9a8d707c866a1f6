// Particles carry a region's identity to the next step, so tracking needs no other state.
import type { Data } from '../../src/data/data.ts';
import { type FaceField, FaceFieldWire } from '../../src/data/fields.ts';
import type { Particles } from '../../src/data/particles.ts';
import { optional, structural } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { sortedCode } from '../particles/bins.ts';
import type { Regions } from '../regions/regions.ts';

export const stampParam = structural.text(
  'bubble',
  'The attribute that holds the label of the region beside a particle, or -1 for none. With "Volume" added, it names the one that holds that region\'s rest volume.',
);

export const wallsInput = optional(
  FaceFieldWire,
  'From Solid Fractions. A region behind a wall is then not beside a particle.',
  { unit: '1' },
);

export const volumeName = (name: string): string => `${name}Volume`;

/** The labels, grown into the cells beside them that hold no particle. A surface of spheres covers such a layer. */
export function labelsUpToParticles(
  recorder: Recorder,
  { domain, label }: Regions,
  particles: Particles,
  open?: FaceField,
): Data {
  const { position } = particles.attributes;
  return recorder.shared('labels up to particles', [label, position, open?.values ?? label], () => {
    const args = { given: label, sorted: sortedCode(recorder, particles, domain), open: open?.values };
    return recorder.kernel({
      module: 'bubbles/stamp',
      entry: 'grow',
      over: domain.cells,
      args,
      write: { label: 'u32' },
    }).label;
  });
}
