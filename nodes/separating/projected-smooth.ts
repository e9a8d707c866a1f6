import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import { type CellSet, coloursOf } from '../solver/cell-sets.ts';
import { entriesOf } from '../solver/stencil-system.ts';
import { cellsOf, onCells, systemInput } from '../solver/vectors.ts';
import { BAND, type BandSystem, bandOf, CITATION, linkArgs } from './band.ts';

export default defineNode({
  type: 'projected-smooth',
  label: 'Projected Smooth',
  keywords: 'gauss-seidel pgs lcp fas galerkin',
  help: 'Projected Gauss-Seidel sweeps for N(x) = f: red-black on the pressure stencil, and in 8 or 16 colours on a Galerkin level.',
  equation: String.raw`x_i \leftarrow x_i + \frac{\omega}{A_{ii}} \big(f_i + b_i - (A x)_i\big)
    x_i \leftarrow \max(x_i, f_i / (c A_{ii})) \text{ on separating rows}`,
  citation: CITATION,
  inputs: {
    system: systemInput(),
    x: optional(UnknownsWire, 'The guess. Unwired, it is zero.'),
    f: optional(UnknownsWire, 'What N(x) is to equal. Unwired, it is zero.'),
  },
  params: {
    sweeps: structural.int(2, 'Each visits every colour.', { min: 1, max: 64 }),
    reverse: structural.boolean(false, 'Takes the colours backwards, as the second half of a symmetric cycle must.'),
    linear: structural.boolean(
      false,
      "Relaxes A x = f, with neither the system's right-hand side nor its bounds, as a preconditioner must.",
    ),
    relaxation: live.number(1, 'Above 1, it over-relaxes.', { above: 0, max: 1.99 }),
  },
  outputs: { x: socket(UnknownsWire, 'The smoothed guess.') },
  build(recorder, { system, x: guess, f, sweeps, reverse, linear, relaxation }) {
    const band = bandOf(system);
    const { domain, separating, rhs } = system as BandSystem;
    const { diagonal } = band;
    const args = {
      ...linkArgs(band),
      ...(!linear && { rhs: cellsOf(rhs), separating }),
      diagonal,
      f: f && entriesOf(band, f),
      relaxation: relaxation.value,
    };
    const colours = coloursOf(recorder, diagonal.set as CellSet, band.level > 0);
    let x = guess ? entriesOf(band, guess) : recorder.zeros('f32', diagonal.set, args.f);
    for (let sweep = 0; sweep < sweeps; sweep++) {
      for (const { over, cells } of reverse ? colours.toReversed() : colours)
        ({ x } = recorder.kernel({
          module: BAND,
          entry: 'relax',
          over,
          args: { ...args, colour: cells },
          scatter: { x },
        }));
    }
    return { x: onCells(domain, x) };
  },
});
