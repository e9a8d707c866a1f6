import { type Args, floats, int, own, uint } from '../../src/data/code.ts';
import { type Data, matrixType, rows } from '../../src/data/data.ts';
import type { SolidMesh } from '../../src/data/solids.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, structural } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { checkCounts } from '../solids/layout.ts';
import { elasticInput, elasticOutput } from '../solids/sockets.ts';
import { rowsIn } from '../solids/tables.ts';
import { bodyStarts } from './starts.ts';
import { CROWD_THESIS } from './thesis.ts';

const module = 'crowd/copy';

export default defineNode({
  type: 'copy-solids',
  label: 'Copy Solids',
  keywords: 'spring bodies scatter instance crowd many array',
  help: 'A lattice of copies of an elastic body, each turned and set moving at random. They share one set of tables, so no later node works body by body.',
  citation: CROWD_THESIS,
  inputs: { elastic: elasticInput },
  params: {
    counts: structural.vector([4, 4, 1], 'Copies along each axis.', { min: 0 }),
    pitch: live.vector([0.2, 0.2, 0.2], 'From each to the next.', { unit: 'm' }),
    centre: live.vector([0.5, 0.5, 0.5], 'Of the lattice.', { unit: 'm' }),
    turning: live.number(1, 'At 1 each is turned any way, and at 0 none is.', { min: 0, max: 1 }),
    velocity: live.vector([0, 0, 0], 'Added to that of each.', { unit: 'm/s' }),
    scatter: live.number(0, 'The most that the velocity of one differs from that.', { unit: 'm/s', min: 0 }),
    seed: live.int(0, 'Picks the random numbers.', { min: 0, max: 2 ** 24 }),
    equalMasses: structural.boolean(
      true,
      'Gives every vertex of a body the same mass, as spring bodies have. A light skin would shake under weak coupling.',
    ),
  },
  outputs: elasticOutput('The copies, each a body of its own.'),
  build(recorder, { elastic, counts: given, equalMasses, ...values }) {
    const { dim, vertices, elements, surface, incidence } = elastic;
    if (elastic.pins.length || vertices.anchor)
      throw new InputError('its body is pinned, or has been through Mesh To Particles. Copy it first.');
    const counts = given.slice(0, dim);
    checkCounts(counts, rowsIn(elements.volume));
    const copies = counts.reduce((a, b) => a * b);
    const { type } = vertices.rest;
    const { velocity: drift, ...poses } = recorder.kernel({
      module,
      entry: 'pose',
      over: rows(copies, dim),
      args: {
        counts: int(...counts),
        centre_of_all: values.centre.value,
        pitch: values.pitch.value,
        turning: values.turning.value,
        mean_velocity: values.velocity.value,
        scatter: values.scatter.value,
        seed: values.seed.value,
      },
      write: { centre: type, turn: matrixType(dim), velocity: type },
    });
    const tiled = (column: Data, entry = 'main', more: Args = {}): Data => {
      const args = { ...more, values: column, rows: uint(rowsIn(column)) };
      const over = rows(copies * rowsIn(column), dim);
      return recorder.kernel({ module, entry, over, args, write: { result: column.type } }).result;
    };
    const shifted = (column: Data, ...shift: number[]): Data => tiled(column, 'main', { shift: floats(...shift) });
    const plain = <Table extends Readonly<Record<string, Data>>>(table: Table): Table =>
      Object.fromEntries(Object.entries(table).map(([name, column]) => [name, tiled(column)])) as Table;
    const count = rowsIn(vertices.rest);
    const mass = equalMasses ? evenMasses(recorder, elastic) : vertices.mass;
    const { turn } = poses;
    const copied: SolidMesh = {
      ...elastic,
      vertices: {
        ...plain({ ...vertices, mass }),
        rest: tiled(vertices.rest, 'placed', { ...poses, middle: meanOf(recorder, vertices.rest) }),
        displacement: tiled(vertices.displacement, 'turned', { turn }),
        velocity: tiled(vertices.velocity, 'moving', { turn, drift }),
        body: shifted(vertices.body, elastic.bodies),
        span: shifted(vertices.span, rowsIn(incidence), 0),
      },
      elements: {
        ...plain(elements),
        corners: shifted(elements.corners, ...Array(4).fill(count)),
        inverse: tiled(elements.inverse, 'turned_inverse', { turn, form: elements.form }),
      },
      incidence: tiled(incidence, 'main', { whole_shift: uint(4 * rowsIn(elements.volume)) }),
      surface: { corners: shifted(surface.corners, ...Array(3).fill(count)) },
      topology: Array(copies).fill(elastic.topology).flat(),
      bodies: copies * elastic.bodies,
    };
    return { elastic: copied };
  },
});

const meanOf = (recorder: Recorder, column: Data): Data =>
  recorder.reduce(column.type, 'sum', 'column / count', { column, count: rowsIn(column) });

/** Each body keeps its own mass. */
function evenMasses(recorder: Recorder, mesh: SolidMesh): Data {
  const { mass, body } = mesh.vertices;
  if (mesh.bodies === 1) return recorder.compute('f32', 'each', { each: meanOf(recorder, mass) }, mass.set);
  const { means } = recorder.kernel({
    module,
    entry: 'mean_mass',
    over: rows(mesh.bodies, mesh.dim),
    args: { starts: bodyStarts(recorder, mesh), mass },
    write: { means: 'f32' },
  });
  const args = { means, body: own(body) };
  return recorder.kernel({ module, entry: 'even_mass', over: mass.set, args, write: { result: 'f32' } }).result;
}
