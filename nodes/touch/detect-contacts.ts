import { own, uint } from '../../src/data/code.ts';
import { type Data, matrixType, rows, vectorType } from '../../src/data/data.ts';
import { DomainWire } from '../../src/data/domain.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { BooleanWire, booleanOf, NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { checked, reserve } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { dtInput } from '../grid/sockets.ts';
import { spinners } from '../rigid/bodies.ts';
import { velocityOf } from '../solids/motion.ts';
import { dimOf, MONOLITH_PAPER, solidInputs } from '../solids/sockets.ts';
import { rowsIn } from '../solids/tables.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import { type Contacts, ContactsWire, jacobianOf, relativeMotion } from './contacts.ts';
import { marginOf, search, spacingOf, surfacePoints } from './search.ts';

const module = 'touch/describe';

export default defineNode({
  type: 'detect-contacts',
  label: 'Detect Contacts',
  keywords: 'collision friction rigid elastic',
  help: 'Tests the surface points of each body against the walls, the collider and the other bodies, as far as the step can reach.',
  equation: String.raw`n \cdot v_\text{relative} \ge -\text{gap} / \Delta t
    n \cdot v_\text{relative} \ge 0.2 \, \text{depth} / \Delta t`,
  citation: MONOLITH_PAPER,
  inputs: {
    ...solidInputs,
    dt: dtInput,
    collider: optional(ColliderWire, 'Scripted solids, each with its own friction. Bodies may always leave them.'),
    domain: optional(DomainWire, 'Its walls.'),
    velocity: optional(UnknownsWire, 'From Solid Inertia: what the solids would do. Unwired, what they do now.'),
  },
  params: {
    friction: live.number(0.5, 'The Coulomb coefficient between bodies.', { min: 0 }),
    wallFriction: live.number(0.5, 'That of the walls.', { min: 0 }),
    sides: structural.boolean(true, "Off, bodies pass through the domain's walls."),
  },
  outputs: {
    contacts: socket(ContactsWire, 'With their Jacobian.'),
    forces: socket(UnknownsWire, 'A first guess, from the forces of the step before.'),
    count: socket(NumberWire, 'How many there are.', { unit: '1' }),
    any: socket(BooleanWire, 'Whether there are any.'),
    none: socket(BooleanWire, 'Whether there are none.'),
    depth: socket(NumberWire, 'The deepest overlap.', { unit: 'm' }),
  },
  build(recorder, values) {
    const { elastic, rigid, collider, velocity: expected, friction, wallFriction } = values;
    const [dt, domain] = [values.dt.value, values.sides ? values.domain : undefined];
    const solids = { elastic, rigid };
    const dim = dimOf(solids, domain);
    const type = vectorType(dim);
    const velocity = expected ?? velocityOf(recorder, solids, dt);
    const points = surfacePoints(recorder, solids);
    const settings = {
      margin: marginOf(recorder, solids, velocity, dt),
      dt,
      friction: friction.value,
      wallFriction: wallFriction.value,
    };
    const { found, findings, slotsEach, buried } = search(
      recorder,
      dim,
      { ...solids, collider, domain },
      points,
      settings,
    );

    const over = recorder.growingRows('contacts', 32 + rowsIn(points.positions) / 4, dim);
    const { before, total } = prefixSum(recorder, found);
    const count = reserve(recorder, over, total);
    const { slots } = recorder.kernel({
      module,
      entry: 'list',
      over: found.set,
      args: { found: own(found), before, count },
      scatter: { slots: ['u32', over] },
    });
    const table = { slots, count, slots_each: uint(slotsEach) };
    const sizes = {
      vertices: elastic ? rowsIn(elastic.vertices.rest) : 0,
      bodies: rigid ? rowsIn(rigid.bodies.mass) : 0,
    };
    const turning = rigid && {
      centre: rigid.bodies.centre,
      spinners: spinners(recorder, rigid),
      vertices: sizes.vertices,
    };
    const { ends } = recorder.kernel({
      module,
      entry: 'describe',
      over,
      args: { ...table, ...turning, findings, positions: points.positions, owners: points.owners },
      write: { ends: `array<f32, ${8 + 2 * dim * dim}>` },
    });
    const links = { dim, ...sizes, ends };
    const { frame, goal, depth, ...rest } = recorder.kernel({
      module,
      entry: 'orient',
      over,
      args: { slots, count, findings, relative: own(relativeMotion(recorder, links, velocity)), dt },
      write: { frame: matrixType(dim), goal: type, friction: 'f32' },
      reduce: { depth: ['f32', 'max'] },
    });
    const supportOf = (kind: 'elastic' | 'rigid', forces: Data): Data => {
      const [first, end] = kind === 'elastic' ? [0, sizes.vertices] : [sizes.vertices, rowsIn(points.positions)];
      const args = { first: uint(first), slots_each: table.slots_each, before, count, frames: frame, forces };
      return recorder.kernel({ module, entry: 'support', over: rows(end - first, dim), args, write: { result: type } })
        .result;
    };
    const watched = warnOfOverlap(recorder, goal, spacingOf(solids), depth, buried);
    const contacts: Contacts = {
      kind: 'Contacts',
      count,
      frame,
      goal: watched,
      ...rest,
      ...jacobianOf(recorder, links, frame),
      supportOf,
    };
    const recalled = { ...table, supports: points.supports, frame: own(frame) };
    return {
      contacts,
      forces: unknownsOf({
        contacts: recorder.kernel({ module, entry: 'recall', over, args: recalled, write: { force: type } }).force,
      }),
      count: numberOf(recorder.compute('f32', 'f32(count)', { count }), '1'),
      any: booleanOf(recorder.compute('f32', 'f32(count > 0u)', { count })),
      none: booleanOf(recorder.compute('f32', 'f32(count == 0u)', { count })),
      depth: numberOf(recorder.compute('f32', 'max(depth, 0.0)', { depth }), 'm'),
    };
  },
});

function warnOfOverlap(recorder: Recorder, subject: Data, spacing: number, depth: Data, buried: Data[]): Data {
  const args = { step: recorder.clock.step, depth, least: 0.25 * spacing };
  const watched = checked(recorder, subject, {
    when: 'step == 0u && depth > least',
    args,
    values: ['depth'],
    severity: 'warning',
    message: ([overlap]) =>
      `a body starts ${overlap.toPrecision(2)} m inside another body, a collider or a wall, and will be thrown out. Move them apart.`,
  });
  if (buried.length === 0) return watched;
  return checked(recorder, watched, {
    when: 'step == 0u && depth <= least && max(first, last) > least',
    args: { ...args, first: buried[0], last: buried[buried.length - 1] },
    values: [],
    severity: 'warning',
    message: () => 'two bodies start in the same place, where contact cannot part them. Move them apart.',
  });
}
