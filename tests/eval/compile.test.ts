import { describe, expect, test } from 'vitest';
import { schedule } from '../../src/eval/compile/schedule.ts';
import { compile, graphOf, group, math, node, probe, refusal, repeatEnd, simulationEnd } from '../support/graphs.ts';

/** Where each node's kernels run: 0 outside every loop, 1 in one, and so on. */
function depthsOf(commands, depth = 0) {
  const entries = commands.flatMap((command) =>
    command.kind === 'repeat'
      ? Object.entries(depthsOf(command.body, depth + 1))
      : command.node.split(' + ').map((id) => [id, depth]),
  );
  return Object.fromEntries(entries);
}
const dispatchesOf = (commands) =>
  commands.flatMap((command) => (command.kind === 'repeat' ? dispatchesOf(command.body) : [command]));
const bytesOf = ({ buffers }) => buffers.slots.reduce((sum, { bytes }) => sum + bytes, 0);
const stepping = (nodes, list) =>
  graphOf({
    ramp: node('ramp', { length: 1000 }),
    sim: node('simulation', { list: 'ramp.list' }),
    ...nodes,
    end: simulationEnd({ list }),
  });

describe('the schedule', () => {
  test('drops nodes, and carried values, that nothing needs', async () => {
    const nodes = {
      unread: node('scale', { list: 'sim.list' }),
      unwired: node('scale'),
      loop: node('repeat', { wanted: 'sim.list', spare: 'sim.list' }),
      wanted: node('scale', { list: 'loop.wanted' }),
      spare: node('scale', { list: 'loop.spare' }),
      loopEnd: repeatEnd('loop', { wanted: 'wanted.list', spare: 'spare.list' }),
    };
    const { setUp, advance } = await compile(stepping(nodes, 'loopEnd.wanted'));
    const running = Object.keys(depthsOf([...setUp.commands, ...advance.commands]));
    expect(running.filter((id) => id in nodes).sort()).toEqual(['loopEnd', 'wanted']);
  });

  test('hoists work out of each zone that it does not depend on', async () => {
    const { setUp, advance } = await compile(
      stepping(
        {
          constant: node('total', { list: 'ramp.list' }),
          perStep: node('total', { list: 'sim.list' }),
          loop: node('repeat', { list: 'sim.list' }),
          perPass: node('scale', { list: 'loop.list', by: 'constant.number', plus: 'perStep.number' }),
          loopEnd: repeatEnd('loop', { list: 'perPass.list' }),
        },
        'loopEnd.list',
      ),
    );
    expect(depthsOf(setUp.commands)).toMatchObject({ ramp: 0, constant: 0 });
    expect(depthsOf(advance.commands)).toMatchObject({ perStep: 1, perPass: 2 });
    expect(depthsOf(advance.commands)).not.toHaveProperty('constant');
  });

  test('sinks into a branch of a Switch the work that it alone uses', async () => {
    const { trace } = await compile(
      stepping(
        {
          shared: node('scale', { list: 'sim.list' }),
          early: node('scale', { list: 'shared.list' }),
          left: node('scale', { list: 'early.list' }),
          right: node('scale', { list: 'shared.list' }),
          pick: node('switch', { index: 'sim.step', case0: 'left.list', case1: 'right.list' }),
        },
        'pick.value',
      ),
    );
    const lasts = trace.simulation.state.map(({ carry }) => carry.last);
    const { body } = schedule(trace.recorder.ops, lasts, () => false).at(-1);
    const own = (items) => items.map((item) => item.node).filter((id) => id && !['pick', 'end'].includes(id));
    expect(body.filter(({ kind }) => kind === 'loop').map((branch) => own(branch.body))).toEqual([
      ['early', 'left'],
      ['right'],
    ]);
    expect(own(body)).toContain('shared');
  });
});

describe('the buffer plan', () => {
  const chain = Array.from({ length: 8 }, (_, at) => [
    `s${at}`,
    node('scale', { list: at ? `s${at - 1}.list` : 'sim.list' }),
  ]);
  const graph = stepping(Object.fromEntries(chain), 's7.list');
  const large = ({ buffers }) => buffers.slots.filter(({ bytes }) => bytes >= 4000);

  test('updates a chain in place, with no copy in a substep', async () => {
    const { advance } = await compile(graph);
    expect(large(advance)).toHaveLength(1);
    const { body } = advance.commands.find(({ kind }) => kind === 'repeat');
    expect(dispatchesOf(body).filter(({ label, arrays }) => label === 'copy' && arrays.length)).toEqual([]);
  });

  test('takes far more memory with reuse off', async () => {
    const [on, off] = await Promise.all(
      [true, false].map((reuseBuffers) => compile(graph, { reuseBuffers, fuse: false })),
    );
    expect(large(off.advance)).toHaveLength(9);
    expect(bytesOf(off.advance)).toBeGreaterThan(7 * bytesOf(on.advance));
  });
});

describe('a graph that cannot compile gets one clear message', () => {
  const use = (name, values = {}) => node('group', values, { group: name });
  const calling = (name) => group({}, { next: use(name) }, { out: 'next.out' });
  const top = { first: use('a'), out: probe('first.out') };
  const loop = {
    loop: node('repeat', { x: 1 }),
    body: math('a + 1', { a: 'loop.x' }),
    end: repeatEnd('loop', { x: 'body.number' }),
  };
  const zone = { sim: node('simulation', { x: 1 }), end: simulationEnd({}) };
  const endless = /^Node "[\w/]{1,40}": group "\w+" calls itself without end/;

  test.each([
    [
      'a cycle',
      { a: math('a', { a: 'b.number' }), b: math('a', { a: 'a.number' }) },
      /^Node "a": .*cycle: a -> b -> a/,
    ],
    [
      'an unknown type',
      { reader: probe('a.number'), a: node('maht') },
      /^Node "a": unknown node type "maht". Did you mean "math"/,
    ],
    ['an unknown group', { a: use('v-cylce') }, /^Node "a": there is no group "v-cylce". Did you mean "v-cycle"/],
    ['an unknown parameter', { a: node('ramp', { lenght: 1 }) }, /Did you mean "length"/],
    ['an unwired input', { a: node('total'), out: probe('a.number') }, /^Node "a": input "list" is not wired/],
    [
      'an animated structural parameter',
      { a: node('ramp', { length: { expr: 'time' } }), b: node('total', { list: 'a.list' }), out: probe('b.number') },
      /^Node "a": .*cannot change with time/,
    ],
    ['an absent case', { a: node('switch', { index: 1, case0: 5 }), out: probe('a.value') }, /"case1" is not wired/],
    [
      'two probes of one name',
      { a: math('1'), b: probe('a.number'), c: node('probe', { value: 'a.number', name: 'b' }) },
      /already gives a probe named "b"/,
    ],
    [
      'a value leaving a zone',
      { ...loop, last: probe('end.x'), out: probe('body.number') },
      /^Node "loop": .*read outside it/,
    ],
    ['a zone with no end', { loop: loop.loop }, /^Node "loop": it needs one "repeat-end"/],
    ['an end with no zone', { end: repeatEnd('nothing', {}) }, /^Node "end": its "zone" field/],
    ['a "zone" field on a plain node', { a: node('math', {}, { zone: 'loop' }) }, /^Node "a": only the end of a zone/],
    ['a reserved socket', { ...loop, loop: node('repeat', { x: 1, passes: 0 }) }, /"passes" is one of the zone's own/],
    [
      'two Simulation zones',
      { ...zone, b: node('simulation'), bEnd: node('simulation-end', {}, { zone: 'b' }) },
      /^Node "bEnd": a graph has one Simulation zone/,
    ],
    [
      'a carried value that changes its type',
      { ...zone, a: math('1'), end: simulationEnd({ x: 'a.vector' }) },
      /^Node "end": input "x" refuses a.vector/,
    ],
    [
      'a carried value that changes its shape',
      {
        a: node('ramp'),
        b: node('ramp', { length: 5 }),
        sim: node('simulation', { x: 'a.list' }),
        end: simulationEnd({ x: 'b.list' }),
      },
      /^Node "end": .*enters as f32 on 4 rows and comes back as f32 on 5 rows/,
    ],
    [
      'carried code',
      { ...zone, box: node('box'), sim: node('simulation', { x: 'box.shape' }) },
      /^Node "sim": .*holds code/,
    ],
  ])('%s', async (_, nodes, message) => {
    expect(await refusal(() => compile(graphOf(nodes)))).toMatch(message);
  });

  const viaCall = { f: node('function', {}, { group: 'a' }), call: node('call', { function: 'f.function' }) };

  test.each([
    ['a group that calls itself', top, { a: calling('a') }, endless],
    ['groups that call each other', top, { a: calling('b'), b: calling('a') }, endless],
    ['recursion through Call', top, { a: group({}, viaCall, { out: 'call.out' }) }, endless],
    [
      'a Function handed to itself',
      { ...viaCall, call: node('call', { function: 'f.function', self: 'f.function' }), out: probe('call.out') },
      {
        a: group(
          { self: 'Function' },
          { call: node('call', { function: 'in.self', self: 'in.self' }) },
          { out: 'call.out' },
        ),
      },
      endless,
    ],
    [
      'a Call that lacks an output',
      top,
      {
        a: group({}, { ...viaCall, f: node('function', {}, { group: 'b' }) }, { out: 'call.out' }),
        b: group({}, {}, {}),
      },
      /^Node "first\/call": group "b" has no output "out"/,
    ],
    ['a Simulation zone in a group', top, { a: group({}, zone, { out: 'end.x' }) }, /^Node "first\/end": .*top level/],
    [
      'a probe in a group in a Repeat zone',
      { ...loop, body: use('a', { x: 'loop.x' }), last: probe('end.x') },
      { a: group({ x: 'Number' }, { x: probe('in.x') }, { number: 'in.x' }) },
      /^Node "end": .*read outside it/,
    ],
    [
      'a parameter that hides the time',
      top,
      { a: group({}, { n: math('1') }, { out: 'n.number' }, { time: { type: 'text', default: '' } }) },
      /"a\/time" would hide the time/,
    ],
  ])('%s', async (_, nodes, groups, message) => {
    expect(await refusal(() => compile(graphOf(nodes, { groups })))).toMatch(message);
  });

  test('a preconditioner that applies itself', async () => {
    const wrapped = (system) => ({
      f: node('function', { system }, { group: 'a' }),
      made: node('function-preconditioner', { function: 'f.function' }),
    });
    const apply = node('apply-preconditioner', { preconditioner: 'made.preconditioner', residual: 'in.residual' });
    const a = group(
      { system: 'LinearSystem', residual: 'Unknowns' },
      { ...wrapped('in.system'), apply },
      { correction: 'apply.correction' },
    );
    const nodes = {
      domain: node('domain', { resolution: 4 }),
      flow: node('linear-flow', { domain: 'domain.domain' }),
      open: node('solid-fractions', { domain: 'domain.domain' }),
      assemble: node('pressure-assemble', { velocity: 'flow.velocity', open: 'open.open' }),
      ...wrapped('assemble.system'),
      solve: node('linear-solve', { system: 'assemble.system', preconditioner: 'made.preconditioner' }),
      out: probe('solve.iterations'),
    };
    expect(await refusal(() => compile(graphOf(nodes, { groups: { a } })))).toMatch(endless);
  });

  test('a chain of nodes too long for the stack', async () => {
    const chain = Array.from({ length: 5000 }, (_, at) => [`n${at}`, math('a', at ? { a: `n${at - 1}.number` } : {})]);
    const graph = graphOf({ out: probe('n4999.number'), ...Object.fromEntries(chain) });
    expect(await refusal(() => compile(graph))).toContain('too long a chain');
  });
});
