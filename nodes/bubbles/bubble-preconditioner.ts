import { LinearSystemWire, PreconditionerWire, type Unknowns } from '../../src/data/operators.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import { REGIONS_PAPER } from '../regions/regions.ts';
import { cellsOf, onCells, systemInput } from '../solver/vectors.ts';
import { bandOf } from './band.ts';
import { type BubbleSystem, type Parts, unknownsOf } from './bubble-system.ts';

export default defineNode({
  type: 'bubble-preconditioner',
  label: 'Bubble Preconditioner',
  keywords: 'coupled multigrid',
  help: 'Smooths the bubbles and the liquid near them, preconditions the liquid, and smooths again. With no bubble rows it is the preconditioner of the liquid.',
  equation: String.raw`s = B \, r
    s \leftarrow s + V (r - A s)
    s \leftarrow s + B (r - A s)`,
  citation: REGIONS_PAPER,
  inputs: {
    system: systemInput('diagonal'),
    liquid: socket(
      PreconditionerWire,
      'Such as Multigrid, of the system before Add Bubble Constraints or from Fill Bubbles.',
    ),
    cycled: optional(LinearSystemWire, 'The system that "liquid" preconditions, if that is from Fill Bubbles.', {
      needs: ['stencil'],
    }),
  },
  params: {
    band: structural.int(3, 'The cells of liquid around a bubble that are smoothed with it.', { min: 1, max: 16 }),
    sweeps: structural.int(3, 'Of Jacobi, before and after.', { min: 1, max: 16 }),
    damping: live.number(2 / 3, 'Of each sweep.', { above: 0, max: 0.99 }),
  },
  outputs: { preconditioner: socket(PreconditionerWire, 'For Linear Solve.') },
  build(recorder, { system, liquid, cycled, band: width, sweeps, damping }) {
    const { domain, bubbles, diagonal } = system as BubbleSystem;
    if (!bubbles) return { preconditioner: liquid };
    const stencil = cycled?.stencil ?? bubbles.liquid;
    const band = bandOf(recorder, bubbles.liquid, bubbles.faces, width, stencil.diagonal);
    const inverses = {
      cells: band.inverse,
      bubbles: recorder.compute('f32', 'select(0.0, 1.0 / d, d > 0.0)', { d: (diagonal as Unknowns).blocks.bubbles }),
    };
    const relax = (r: Parts, x?: Parts): Parts => {
      const step = (block: keyof Parts) =>
        recorder.compute(
          'f32',
          'x + damping * inverse * r',
          { r: r[block], x: x?.[block] ?? 0, inverse: inverses[block], damping: damping.value },
          block === 'cells' ? band.table : undefined,
        );
      return { cells: step('cells'), bubbles: step('bubbles') };
    };
    const smooth = (rhs: Parts, start: Parts, count: number): Parts =>
      count ? smooth(rhs, relax(band.residual(rhs, start), start), count - 1) : start;
    // The filled system's solution holds for the liquid once the bubbles' rows are eliminated, which this does.
    const settle = (rhs: Parts, x: Parts): Parts => {
      if (stencil === bubbles.liquid) return x;
      const args = { x: x.bubbles, r: band.residual(rhs, x).bubbles, inverse: inverses.bubbles };
      return { ...x, bubbles: recorder.compute('f32', 'x + inverse * r', args) };
    };

    const apply = ({ blocks }: Unknowns): Unknowns => {
      const rhs = { cells: band.gather(blocks.cells), bubbles: blocks.bubbles };
      const near = settle(rhs, smooth(rhs, relax(rhs), sweeps - 1));
      const left = band.overlay(band.residual(rhs, near).cells, blocks.cells, stencil.diagonal.set);
      const far = cellsOf(liquid.apply(onCells(domain, left)));
      const cells = recorder.compute('f32', 'near + far', { near: near.cells, far: band.gather(far) }, band.table);
      const last = smooth(rhs, settle(rhs, { ...near, cells }), sweeps);
      return unknownsOf(domain, { cells: band.overlay(last.cells, far, blocks.cells.set), bubbles: last.bubbles });
    };
    return { preconditioner: { kind: 'Preconditioner' as const, domain, apply } };
  },
});
