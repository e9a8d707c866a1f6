import { uint } from '../../src/data/code.ts';
import { sizeOf, vectorType } from '../../src/data/data.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { reserve } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { cellRows } from '../particles/bins.ts';
import { bodiesLevelSet, CROWD_THESIS, distanceParam, labelsSocket } from './thesis.ts';

export default defineNode({
  type: 'medial-axis',
  label: 'Medial Axis',
  keywords: 'collision detection bodies',
  help: 'The points between neighbouring cells that are near two different bodies. They mark every collision, however hollow the bodies are.',
  equation: String.raw`\{ x : \text{the nearest body changes}, \; \phi(x) < \delta / 2 \}`,
  citation: CROWD_THESIS,
  adds: ['position', 'first', 'second'],
  inputs: { levelSet: bodiesLevelSet, labels: labelsSocket },
  params: { distance: distanceParam },
  outputs: {
    points: socket(ParticlesWire, 'Each with its two bodies, counted from 0, as "first" and "second".'),
    count: socket(NumberWire, 'How many.', { unit: '1' }),
  },
  build(recorder, { levelSet: { domain, values: phi }, labels, distance }) {
    const { dim } = domain;
    const kernel = { module: 'crowd/medial', over: cellRows(domain) };
    const args = { domain: domain.code, phi, labels: labels.values, reach: (distance * domain.dx) / 2 };
    const { before, total } = prefixSum(
      recorder,
      recorder.kernel({ ...kernel, entry: 'count', args, write: { found: 'u32' } }).found,
    );
    const rows = recorder.growingRows('medial points', 256 + Math.ceil(sizeOf(domain.cells) / 64), dim);
    const attributes = recorder.kernel({
      ...kernel,
      entry: 'place',
      args: { ...args, before, room: uint(rows.capacity) },
      scatter: { position: [vectorType(dim), rows], first: ['f32', rows], second: ['f32', rows], id: ['u32', rows] },
    });
    const count = reserve(recorder, rows, total);
    return {
      points: { kind: 'Particles' as const, dim, rows, count, nextId: count, attributes },
      count: numberOf(recorder.compute('f32', 'f32(count)', { count }), '1'),
    };
  },
});
