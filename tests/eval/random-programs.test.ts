import fc from 'fast-check';
import { expect, test } from 'vitest';
import { own, uint } from '../../src/data/code.ts';
import { rows, SINGLE } from '../../src/data/data.ts';
import { defineWire, whole } from '../../src/data/wire.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { loop, when } from '../../src/eval/record/loops.ts';
import { checked } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { graphOf, node, simulationEnd } from '../support/graphs.ts';
import { numbersOf, randomInts, start } from '../support/running.ts';
import { libraryWith } from '../support/toy-nodes.ts';

// Programs over u32 arrays and single values run on two machines: the engine, and plain JavaScript.

const N = 37;
const over = rows(N);

function engine(recorder) {
  const kernel = (body, spec) => recorder.kernel({ module: { source: `fn main(i: u32) { ${body} }` }, over, ...spec });
  const mod = (s, by) => recorder.compute('f32', 'f32(s % u32(by))', { s, by });
  const isMultiple = (s, by) => recorder.compute('f32', 'f32(s % u32(by) == 0u)', { s, by });
  return {
    array: (values) => recorder.upload('u32', over, values),
    single: (value) => recorder.upload('u32', SINGLE, [value]),
    map: (a, b, s) => [recorder.compute('u32', '3u * a + b + s', { a, b, s })],
    update: (a, b) => [
      kernel('if args::b() % 2u == 1u { args::set_a(args::a() + args::b()); }', { args: { b: own(b) }, write: { a } })
        .a,
    ],
    gather: (a, b) => [
      kernel('args::set_c(args::a((i + 1u) % args::n()) + args::b());', {
        args: { a, b: own(b), n: uint(N) },
        write: { c: 'u32' },
      }).c,
    ],
    scatter: (a, b) => [
      kernel('if i % 3u == 0u { args::store_a((7u * i + 3u) % args::n(), args::b(i) + 1u); }', {
        args: { b, n: uint(N) },
        scatter: { a },
      }).a,
    ],
    tally: (a, b) => [
      kernel('args::a_add(args::b() % args::n(), i);', { args: { b: own(b), n: uint(N) }, atomic: { a } }).a,
    ],
    trade: (a, b) =>
      Object.values(
        kernel('if i % 2u == 0u { args::set_a(args::b() + 1u); } else { args::set_b(args::a()); }', {
          write: { a, b },
        }),
      ),
    scan: (a) => [
      kernel('args::set_c(args::before(i + 1u));', {
        args: { before: prefixSum(recorder, a).before },
        write: { c: 'u32' },
      }).c,
    ],
    alias: (a, _, s) => [checked(recorder, a, { when: 's != s', args: { s }, severity: 'error', message: () => '' })],
    sum: (a) => recorder.reduce('u32', 'sum', 'a', { a }),
    mix: (_, s, t) => recorder.compute('u32', '5u * s + t + 1u', { s, t }),
    when: (s, state, body) => when(recorder, mod(s, 2), state, body),
    loop(cap, s, first, body) {
      const { last, passes } = loop(recorder, {
        first,
        maxPasses: recorder.upload('f32', SINGLE, [cap]),
        skip: isMultiple(s, 5),
        body(current, pass) {
          const { next, stop } = body(current, recorder.compute('u32', 'u32(pass_)', { pass_: pass }));
          return { next, until: isMultiple(stop, 4) };
        },
      });
      return { last, passes: recorder.compute('u32', 'u32(pass_)', { pass_: passes }) };
    },
  };
}

const each = (value) => Uint32Array.from({ length: N }, (_, i) => value(i));
const add = (values) => values.reduce((sum, value) => (sum + value) >>> 0, 0);

const reference = {
  array: (values) => Uint32Array.from(values),
  single: (value) => value,
  map: (a, b, s) => [each((i) => 3 * a[i] + b[i] + s)],
  update: (a, b) => [each((i) => a[i] + (b[i] % 2) * b[i])],
  gather: (a, b) => [each((i) => a[(i + 1) % N] + b[i])],
  scatter(a, b) {
    const result = a.slice();
    for (let i = 0; i < N; i += 3) result[(7 * i + 3) % N] = b[i] + 1;
    return [result];
  },
  tally: (a, b) => [each((k) => a[k] + add(b.map((value, i) => (value % N === k ? i : 0))))],
  trade: (a, b) => [each((i) => (i % 2 ? a[i] : b[i] + 1)), each((i) => (i % 2 ? a[i] : b[i]))],
  scan: (a) => [each((i) => add(a.slice(0, i + 1)))],
  alias: (a) => [a],
  sum: add,
  mix: (_, s, t) => (5 * s + t + 1) >>> 0,
  when: (s, state, body) => (s % 2 ? body(state) : state),
  loop(cap, s, first, body) {
    let [last, passes, done] = [first, 0, s % 5 === 0];
    for (; !done && passes < cap; passes++) {
      const { next, stop } = body(last, passes);
      [last, done] = [next, stop % 4 === 0];
    }
    return { last, passes };
  },
};

/** Picks count back from the newest value, so that most of a program is live. */
const pick = (values, back) => values.at(-1 - (back % values.length));
const stateOf = ({ arrays, singles }, picks) => ({
  a: pick(arrays, picks[0]),
  b: pick(arrays, picks[1]),
  s: pick(singles, picks[2]),
  t: pick(singles, picks[3]),
});
const extend = ({ arrays, singles }, { a, b, s, t }, ...more) => ({
  arrays: [...arrays, a, b],
  singles: [...singles, ...more, s, t],
});

const run = (machine, statements, outer) => statements.reduce((known, next) => execute(machine, next, known), outer);

function execute(machine, { op, picks, cap, body, results }, known) {
  const state = stateOf(known, picks);
  const { a, b, s, t } = state;
  if (op === 'sum' || op === 'mix') return { ...known, singles: [...known.singles, machine[op](a, s, t)] };
  if (op === 'when') {
    const branch = (current) => stateOf(run(machine, body, extend(known, current)), results);
    return extend(known, machine.when(s, state, branch));
  }
  if (op !== 'loop') return { ...known, arrays: [...known.arrays, ...machine[op](a, b, s)] };
  const { last, passes } = machine.loop(cap, t, state, (current, pass) => {
    const inner = run(machine, body, extend(known, current, pass));
    return { next: stateOf(inner, results), stop: inner.singles.at(-1) };
  });
  return extend(known, last, passes);
}

const [X, Y] = [randomInts(N, 100, 1), randomInts(N, 100, 2)];
const constants = (machine) => ({
  arrays: [machine.array(X), machine.array(Y)],
  singles: [machine.single(3), machine.single(6)],
});
const firstState = (machine, { first }) => stateOf(run(machine, first.body, constants(machine)), first.results);
const nextState = (machine, { step }, state) =>
  stateOf(run(machine, step.body, extend(constants(machine), state)), step.results);

const picks = fc.array(fc.constantFrom(0, 0, 1, 1, 2, 3, 4, 5, 7), { minLength: 4, maxLength: 4 });
const plain = fc.record({
  op: fc.constantFrom('map', 'update', 'gather', 'scatter', 'tally', 'trade', 'scan', 'alias', 'sum', 'mix'),
  picks,
});
const block = (depth) => ({
  body: fc.array(
    depth
      ? fc.oneof(
          plain,
          plain,
          fc.record({
            op: fc.constantFrom('loop', 'when'),
            picks,
            cap: fc.constantFrom(3, 2, 0, 1, 4),
            ...block(depth - 1),
          }),
        )
      : plain,
    { maxLength: 5 },
  ),
  results: picks,
});
const programs = fc.record({ first: fc.record(block(1)), step: fc.record(block(3)) });

const registers = socket(defineWire({ kind: 'Registers', carried: whole }), '');
const graph = graphOf({
  first: node('first'),
  sim: node('simulation', { state: 'first.state' }),
  step: node('step', { state: 'sim.state' }),
  end: simulationEnd({ state: 'step.state' }),
});

function libraryFor(program) {
  const define = (type, inputs, record) =>
    defineNode({
      type,
      label: type,
      help: '',
      inputs,
      outputs: { state: registers },
      build: (recorder, { state }) => ({ state: { kind: 'Registers', ...record(engine(recorder), program, state) } }),
    });
  return libraryWith(define('first', {}, firstState), define('step', { state: registers }, nextState));
}

const asNumbers = ({ a, b, s, t }) => ({ a: [...a], b: [...b], s: [s], t: [t] });

test.each([
  { seed: 1, reuseBuffers: true, batch: undefined },
  { seed: 2, reuseBuffers: true, batch: 3 },
  { seed: 3, reuseBuffers: false, batch: 1 },
])('random programs agree with JavaScript: %o', async ({ seed, ...options }) => {
  const property = fc.asyncProperty(programs, async (program) => {
    const simulation = await start(graph, { library: libraryFor(program), ...options });
    let state = firstState(reference, program);
    for (let frame = 0; frame < 2; frame++) {
      state = nextState(reference, program, state);
      // On the side first, which must leave the frame that follows as it would have been.
      expect(await numbersOf(await simulation.read('step.state'))).toEqual(asNumbers(state));
      await simulation.advance();
      expect(await numbersOf(await simulation.read('end.state'))).toEqual(asNumbers(state));
    }
  });
  await fc.assert(property, { seed, numRuns: 50 });
});
