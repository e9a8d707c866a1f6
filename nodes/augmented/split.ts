import { Code } from '../../src/data/code.ts';
import { live } from '../../src/eval/node.ts';
import type { Law } from '../materials/material.ts';

/** A law that knows its own shear part, which spares taking a great bulk modulus out of it again. */
export interface SplitLaw extends Law {
  readonly shear?: Law;
}

export const isochoric = (law: Law): Law => ({
  code: (matter) => new Code('augmented/isochoric', { law: law.code(matter) }),
});

export const lambdaParam = live.number(
  1e6,
  'The bulk modulus. Water has 2.2e9, which only the Augmented MPM Step takes in long steps.',
  { unit: 'Pa', above: 0 },
);
