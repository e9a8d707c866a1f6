import { constant, own, uint } from '../../src/data/code.ts';
import { type Data, rows } from '../../src/data/data.ts';
import { LinearSystemWire, type Unknowns } from '../../src/data/operators.ts';
import { BooleanWire, type Small } from '../../src/data/small.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { smallOf } from '../../src/eval/record/formula.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { type CellSet, coarserSet, orderByColour } from '../solver/cell-sets.ts';
import { onCells, systemInput } from '../solver/vectors.ts';
import { BAND, type Band, type BandSystem, bandOf, CITATION, linksOf, productArgs } from './band.ts';
import { bandOffsets, galerkinPlan } from './galerkin-plan.ts';
import { type GridTransfer, GridTransferWire, restricted, TRANSFER } from './transfer.ts';

function sidesOf(recorder: Recorder, { sides, diagonal, links, leak }: Band): Data {
  if (sides) return sides;
  const args = { diagonal: own(diagonal), leak: own(leak as Data), links };
  return recorder.kernel({ module: TRANSFER, entry: 'read_sides', over: diagonal.set, args, write: { sides: 'u32' } })
    .sides;
}

function galerkinProduct(recorder: Recorder, band: Band, { fine, coarse, rescale }: GridTransfer): Band {
  const { dim } = fine.domain;
  const level = Math.min(band.level + 1, 2);
  const count = bandOffsets(dim, level).length;
  const plan = recorder.shared(`Galerkin plan ${dim} ${band.level}`, [], () => {
    const words = galerkinPlan(dim, band.level);
    return { plan: recorder.upload('u32', rows(words.length), words), length: uint(words.length) };
  });
  const stored = orderByColour(coarse.sides.set as CellSet);
  const product = recorder.kernel({
    module: 'separating/galerkin',
    over: coarse.sides.set,
    args: {
      ...plan,
      sides: fine.sides,
      coarse_sides: own(coarse.sides),
      fine_diagonal: band.diagonal,
      fine_links: linksOf(band),
      order: stored.order,
      rescale,
      LINKS: constant(count),
    },
    write: { diagonal: 'f32' },
    scatter: { links: [`array<f32, ${count}>`, stored.rows] },
  });
  return { ...product, level, sides: coarse.sides };
}

export default defineNode({
  type: 'galerkin-coarsen',
  label: 'Galerkin Coarsen',
  keywords: 'multigrid hierarchy barycentric one-sided fas',
  help: 'One level of the Galerkin hierarchy: barycentric transfers that do not reach across solids, and the system that they give on cells twice as large.',
  equation: String.raw`A_H = R A P, \quad b_H = R b, \quad R = P^T / 2^d`,
  citation: CITATION,
  inputs: { system: systemInput() },
  params: {
    rescale: structural.boolean(
      true,
      'Gives the weight of a coarse cell across a solid to the others, so that they sum to 1.',
    ),
    fewest: structural.int(4, 'A grid with no side longer than this is the coarsest.', { min: 1 }),
  },
  outputs: {
    system: socket(LinearSystemWire, 'A coarse cell is an unknown, or separating, if any of its children is.'),
    transfer: socket(GridTransferWire, 'P and R.'),
    coarsest: socket(
      BooleanWire,
      'Whether the input is the coarsest grid already. It is known when the graph compiles, so it can end a recursion.',
    ),
  },
  build(recorder, { system, rescale, fewest }) {
    const fineBand = bandOf(system);
    const fine = { domain: (system as BandSystem).domain, sides: sidesOf(recorder, fineBand) };
    const mask = (system as BandSystem).separating;
    const domain = fine.domain.coarsened();
    const over = coarserSet(recorder, fine.sides.set, domain);
    const { sides, separating } = recorder.kernel({
      module: TRANSFER,
      entry: 'merge_children',
      over,
      args: { fine: fine.sides, fine_separating: mask },
      write: { sides: 'u32', separating: mask && 'u32' },
    });
    const transfer: GridTransfer = { kind: 'GridTransfer', fine, coarse: { domain, sides }, rescale };
    const band = galerkinProduct(recorder, fineBand, transfer);
    const multiply = (x: Unknowns): Unknowns => {
      const kernel = { module: BAND, entry: 'multiply', over, args: productArgs(band, x) };
      return onCells(domain, recorder.kernel({ ...kernel, write: { result: 'f32' } }).result);
    };
    const coarse: BandSystem = {
      kind: 'LinearSystem',
      domain,
      band,
      rhs: restricted(recorder, transfer, system.rhs)[0],
      diagonal: onCells(domain, band.diagonal),
      multiply,
      ...(mask && { separating }),
    };
    const isCoarsest = Math.max(...fine.domain.cells.shape) <= fewest;
    return {
      system: coarse,
      transfer,
      coarsest: smallOf(recorder, [Number(isCoarsest)], { type: 'boolean' }) as Small<'Boolean'>,
    };
  },
});
