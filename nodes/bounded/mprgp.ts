import { componentsOf, type Data, SINGLE } from '../../src/data/data.ts';
import type { Preconditioner, Unknowns } from '../../src/data/operators.ts';
import { loop } from '../../src/eval/record/loops.ts';
import { inlineKernel, type KernelSpec, type Recorder } from '../../src/eval/record/recorder.ts';
import { dot, residualOf, squaredNorm, total, zerosLike } from '../solver/vectors.ts';
import { type BoundedSystem, UNBOUNDED } from './bounds.ts';

const module = 'bounded/mprgp';

/** Statements that an entry's x and r give. T stands for the block's type. */
const SPLIT = `let scaling = select(T(), 1.0 / diagonal, diagonal > T());
  let free = T(x > low) * T(x < high);
  let chopped = (1.0 - free) * (T(x < high) * max(r, T()) + T(x > low) * min(r, T()));`;
const ROOM = 'let room = select(x - low, high - x, d > T());';

interface Settings {
  readonly guess?: Unknowns;
  readonly preconditioner?: Preconditioner;
  readonly tolerance: Data;
  readonly maxPasses: Data;
}

export function mprgp(
  recorder: Recorder,
  system: BoundedSystem,
  { guess, preconditioner, tolerance, maxPasses }: Settings,
): { x: Unknowns; relative: Data; passes: Data } {
  const { rhs, weights } = system;
  const diagonal = system.diagonal as Unknowns;

  /** Runs statements on each block, with its bounds as `low` and `high`. SUM and MOST combine a value's components. */
  const onBlocks = <Name extends string>(
    statements: string,
    vectors: Readonly<Record<string, Unknowns | undefined>>,
    scalars: Readonly<Record<string, Data>>,
    results: readonly Name[],
    reduce?: KernelSpec<Name>['reduce'],
  ) => {
    const parts = Object.entries(rhs.blocks).map(([name, { type }]) => {
      const given = Object.entries(vectors).flatMap(([key, vector]) => (vector ? [[key, vector.blocks[name]]] : []));
      const bounds = system.bounds?.[name] ?? { lower: -UNBOUNDED, upper: UNBOUNDED };
      const count = componentsOf(type);
      const each = Array.from({ length: count }, (_, k) => (count === 1 ? 'v' : `v[${k}]`));
      const kernel = inlineKernel(`let low = T(lower); let high = T(upper); ${statements}`, {
        ...Object.fromEntries(given),
        ...bounds,
        ...scalars,
      });
      const source = `alias T = ${type};
        fn SUM(v: T) -> f32 { return ${each.join(' + ')}; }
        fn MOST(v: T) -> f32 { return ${each.reduce((a, b) => `max(${a}, ${b})`)}; }
        ${(kernel.module as { source: string }).source}`;
      const write = Object.fromEntries(results.map((result) => [result, type])) as KernelSpec<Name>['write'];
      return [name, recorder.kernel({ ...kernel, module: { source }, write, reduce })] as const;
    });
    return {
      vector: (result: Name): Unknowns => ({
        ...rhs,
        blocks: Object.fromEntries(parts.map(([name, part]) => [name, part[result]])),
      }),
      singles: (result: Name): Data[] => parts.map(([, part]) => part[result]),
    };
  };

  const reference = system.reference ?? squaredNorm(recorder, rhs, weights);
  const survey = (x: Unknowns, r: Unknowns, step: Record<'blocked' | 'earlier', Data>) => {
    const freeResidual = (): Unknowns => {
      const { blocks } = onBlocks('args::set_part(T(x > low) * T(x < high) * r);', { x, r }, {}, ['part']).vector(
        'part',
      );
      const bounded = Object.keys(system.bounds ?? {}).map((name) => [name, blocks[name]]);
      return { ...r, blocks: { ...r.blocks, ...Object.fromEntries(bounded) } };
    };
    const z = preconditioner?.apply(freeResidual());
    const sums = onBlocks<'sums'>(
      `${SPLIT} let part = free * r; let both = part + chopped;
      args::reduce_sums(vec4f(SUM(part * part * scaling), SUM(chopped * chopped * scaling), SUM(${weights ? 'weights * ' : ''}both * both), SUM(part * ${z ? 'z' : 'part * scaling'})));`,
      { x, r, z, diagonal, weights },
      {},
      [],
      { sums: ['vec4f', 'sum'] },
    ).singles('sums');
    const { stop, ...choice } = recorder.kernel({
      module,
      entry: 'choose',
      over: SINGLE,
      args: { sums: total(recorder, sums), ...step, reference, tolerance },
      write: { mode: 'f32', beta: 'f32', rho: 'f32', reach: 'f32', relative: 'f32', stop: 'f32' },
    });
    return { state: { x, r, z, ...choice }, stop };
  };

  const zero = recorder.zeros('f32', SINGLE);
  const x = onBlocks('args::set_within(clamp(x, low, high));', { x: guess ?? zerosLike(recorder, rhs) }, {}, [
    'within',
  ]).vector('within');
  const start = survey(x, residualOf(recorder, system, rhs, x), { blocked: zero, earlier: zero });
  const { last, passes } = loop(recorder, {
    first: { ...start.state, d: zerosLike(recorder, rhs) },
    maxPasses,
    skip: start.stop,
    body({ x, r, z, d: before, mode, beta, rho, reach }) {
      const aimed = onBlocks<'direction' | 'fall' | 'crowding'>(
        `${SPLIT} let pushed = select(chopped, reach * free * r, mode == 1.0) * scaling;
        let d = select(clamp(pushed, low - x, high - x), free * (${z ? 'z' : 'r * scaling'} + beta * before), mode == 0.0);
        ${ROOM}
        args::set_direction(d);
        args::reduce_fall(SUM(r * d));
        args::reduce_crowding(MOST(abs(d) / max(room, T(1e-25))));`,
        { x, r, z, before, diagonal },
        { mode, beta, reach },
        ['direction'],
        { fall: ['f32', 'sum'], crowding: ['f32', 'max'] },
      );
      const d = aimed.vector('direction');
      const q = system.multiply(d);
      const crowding = aimed.singles('crowding').reduce((a, b) => recorder.compute('f32', 'max(a, b)', { a, b }));
      const { alpha, ...step } = recorder.kernel({
        module,
        entry: 'step_length',
        over: SINGLE,
        args: { curvature: dot(recorder, d, q), fall: total(recorder, aimed.singles('fall')), crowding, mode, rho },
        write: { alpha: 'f32', blocked: 'f32', earlier: 'f32' },
      });
      const moved = onBlocks(
        `${ROOM}
        args::set_place(select(x + alpha * d, select(low, high, d > T()), alpha * abs(d) > 0.99999 * room));
        args::set_rest(r - alpha * q);`,
        { x, r, d, q },
        { alpha },
        ['place', 'rest'],
      );
      const { state, stop } = survey(moved.vector('place'), moved.vector('rest'), step);
      return { next: { ...state, d }, until: stop };
    },
  });
  return { x: last.x, relative: last.relative, passes };
}
