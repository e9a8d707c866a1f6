import { Code, own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import { LinearSystemWire } from '../../src/data/operators.ts';
import { type Collider, ColliderWire } from '../../src/data/shapes.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import type { PressureSystem } from '../liquid/pressure-assemble.ts';
import { combine, sampleDistance } from '../shapes/shape.ts';
import { removeSealedMeans } from '../solver/sealed-regions.ts';
import type { StencilSystem } from '../solver/stencil-system.ts';
import { cellsOf, onCells } from '../solver/vectors.ts';
import { CITATION } from './band.ts';

/** The distances to all solids and to those that hold the liquid, if any does. */
function holdingSolids(recorder: Recorder, domain: Domain, collider?: Collider): { solid?: Data; holding?: Data } {
  const parts = collider?.parts.filter(({ contact }) => contact !== 'separate') ?? [];
  if (!collider || !parts.length) return {};
  const code = parts.map((part) => part.code).reduce((a, b) => combine(a, b, 'union'));
  return {
    solid: sampleDistance(recorder, collider, domain, 'cells'),
    holding: sampleDistance(recorder, { kind: 'Shape', code }, domain, 'cells'),
  };
}

/**
 * A region with no air cannot take in more than it gives, so that excess is spread over it, as in a linear solve.
 * A shortfall stays, since a gap can open at a wall, unless no wall of the region lets go.
 */
function feasibleRhs(recorder: Recorder, { domain, stencil, rhs }: StencilSystem, separating: Data): Data {
  const b = cellsOf(rhs);
  const marks = recorder.compute('f32', 'f32(separating)', { separating });
  const [balanced, centred] = [b, marks].map((values) => removeSealedMeans(recorder, domain, stencil, values));
  return recorder.compute('f32', 'select(balanced, min(b, balanced), centred != marks)', {
    b,
    balanced,
    centred,
    marks,
  });
}

export default defineNode({
  type: 'mark-separating',
  label: 'Mark Separating',
  keywords: 'lcp walls boundary ceiling stick suction',
  help: 'Marks the liquid cells that touch a wall or a solid as free to leave it. No-slip sides hold on, as do colliders whose contact is slip or sticky.',
  equation: String.raw`0 \le p \perp \nabla \cdot u \ge 0 \text{ on marked cells}
    \nabla \cdot u = 0 \text{ elsewhere}`,
  citation: CITATION,
  adds: ['separating'],
  inputs: {
    system: socket(LinearSystemWire, 'From Pressure Assemble.', { needs: ['cutCells'] }),
    collider: optional(ColliderWire, 'The same as for Solid Fractions. Unwired, every solid lets go.'),
  },
  outputs: { system: socket(LinearSystemWire, 'For Policy Iteration, Penalty or FAS, and for Pressure Apply.') },
  build(recorder, { system: given, collider }) {
    const system = given as PressureSystem & StencilSystem;
    const { domain, stencil, cutCells } = system;
    domain.refusePeriodic();
    const walls = new Code('separating/walls', {
      domain: domain.code,
      cut: cutCells,
      ...holdingSolids(recorder, domain, collider),
    });
    const { separating } = recorder.kernel({
      module: 'separating/policy',
      entry: 'mark',
      over: stencil.diagonal.set,
      args: { walls, diagonal: own(stencil.diagonal) },
      write: { separating: 'u32' },
    });
    const rhs = onCells(domain, feasibleRhs(recorder, system, separating));
    const marked = { ...system, rhs, separating, walls };
    return { system: marked };
  },
});
