import { int } from '../../src/data/code.ts';
import { rows, SINGLE } from '../../src/data/data.ts';
import { FaceFieldWire } from '../../src/data/fields.ts';
import { NumberWire, numberOf, SeriesWire } from '../../src/data/small.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, socket, structural } from '../../src/eval/node.ts';
import { faceSampler } from './sampling.ts';

const AXES = ['x', 'y', 'z'] as const;

export default defineNode({
  type: 'measure-line',
  label: 'Measure Line',
  keywords: 'profile section probe',
  help: 'One component of a face field along a line, at two points for each cell of the longest side.',
  equation: String.raw`f_k = u\left(a + \frac{k}{n} (b - a)\right) \cdot e`,
  inputs: { field: socket(FaceFieldWire, 'Interpolated linearly.') },
  params: {
    start: live.vector([0, 0, 0], 'The first point.', { unit: 'm' }),
    end: live.vector([1, 0, 0], 'The last point.', { unit: 'm' }),
    component: structural.choice(AXES, 'The component to take.'),
  },
  outputs: {
    profile: socket(SeriesWire, 'The values, from start to end.'),
    least: socket(NumberWire, 'The least of them.'),
    greatest: socket(NumberWire, 'The greatest of them.'),
  },
  build(recorder, { field, start, end, component }) {
    const { dim, cells } = field.domain;
    const axis = AXES.indexOf(component);
    if (axis >= dim) throw new InputError('parameter "component" is "z", and the field is 2D. Choose x or y.');
    const intervals = 2 * Math.max(...cells.shape);
    const { values } = recorder.kernel({
      module: 'grid/line',
      over: rows(intervals + 1, dim),
      args: { flow: faceSampler(field), start: start.value, end: end.value, intervals, axis: int(axis) },
      write: { values: 'f32' },
    });
    const extreme = (which: 'min' | 'max') => numberOf(recorder.reduce('f32', which, 'values', { values }), field.unit);
    return {
      profile: { kind: 'Series' as const, values, count: recorder.upload('u32', SINGLE, [intervals + 1]) },
      least: extreme('min'),
      greatest: extreme('max'),
    };
  },
});
