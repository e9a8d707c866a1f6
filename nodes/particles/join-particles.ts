import { SINGLE } from '../../src/data/data.ts';
import { type Particles, ParticlesWire } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { appendRows } from '../../src/eval/record/compact.ts';

export default defineNode({
  type: 'join-particles',
  label: 'Join Particles',
  keywords: 'merge combine',
  help: 'Makes one set of two, so that separate solvers can be viewed or measured together. To add particles while running, use Emit.',
  inputs: {
    a: socket(ParticlesWire, 'These keep their ids.'),
    b: socket(ParticlesWire, 'Their ids are raised above those of a.'),
  },
  outputs: { particles: socket(ParticlesWire, 'Both. An attribute that one set lacks is zero on its particles.') },
  build(recorder, { a, b }) {
    if (a.dim !== b.dim) throw new InputError(`"a" is ${a.dim}D and "b" is ${b.dim}D. Seed both in one dimension.`);
    for (const [name, { type }] of Object.entries(a.attributes)) {
      const other = b.attributes[name]?.type ?? type;
      if (other !== type)
        throw new InputError(`attribute "${name}" holds ${type} in "a" and ${other} in "b". Rename one of them.`);
    }
    const capacity = a.rows.capacity + b.rows.capacity;
    const rows = recorder.growingRows(`${capacity} joined particles`, capacity, a.dim);
    const first = appendRows(
      recorder,
      { rows, count: recorder.zeros('u32', SINGLE) },
      {},
      { ...a, columns: a.attributes },
    );
    const id = recorder.compute('u32', 'id + taken', { id: b.attributes.id, taken: a.nextId }, b);
    const { count, columns } = appendRows(recorder, { rows, count: first.count }, first.columns, {
      ...b,
      columns: { ...b.attributes, id },
    });
    const nextId = recorder.compute('u32', 'a + b', { a: a.nextId, b: b.nextId });
    return { particles: { ...a, rows, count, nextId, attributes: columns as Particles['attributes'] } };
  },
});
