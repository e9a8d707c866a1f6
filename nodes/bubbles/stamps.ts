// Particles carry a region's identity to the next step, so tracking needs no other state.
import { structural } from '../../src/eval/node.ts';

export const stampParam = structural.text(
  'bubble',
  'The attribute that holds the label of the region beside a particle, or -1 for none. With "Volume" added, it names the one that holds that region\'s rest volume.',
);

export const volumeName = (name: string): string => `${name}Volume`;
