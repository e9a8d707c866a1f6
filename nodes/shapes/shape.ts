import { type Args, Code, floats } from '../../src/data/code.ts';
import { type Data, SINGLE } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import { type Collider, type Shape, ShapeWire } from '../../src/data/shapes.ts';
import type { Small } from '../../src/data/small.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { withTimedAt } from '../../src/eval/record/retime.ts';

export const shapeOutput = { shape: socket(ShapeWire, 'A signed distance, negative inside.') };

export function shapeOf(module: string, args: Args): { shape: Shape } {
  return { shape: { kind: 'Shape', code: new Code(`shapes/${module}`, args) } };
}

export function combine(a: Code, b: Code, operation: 'union' | 'intersect' | 'subtract'): Code {
  return new Code('shapes/combine', { a, b, intersect: operation !== 'union', invert: operation === 'subtract' });
}

/** The same distance, with no velocity. */
export const halted = (shape: Code): Code => new Code('shapes/halted', { shape });

/** A region with `distance_to`, `normal` and `velocity` in the kernel's own dimension. */
export function query(region: Pick<Shape, 'code'>): Code;
export function query(region: Pick<Shape, 'code'> | undefined): Code | undefined;
export function query(region: Pick<Shape, 'code'> | undefined): Code | undefined {
  return region && new Code('shapes/query', { shape: region.code });
}

/**
 * A collider whose animated meshes stand still where they will be after `dt`. Their velocity would not lead there: they
 * turn at every key, and are sampled anew in each pose.
 */
export function withMeshesArrived(recorder: Recorder, { code }: Collider, dt: Data): Pick<Collider, 'code'> {
  const { time } = recorder.clock;
  const then = (): Data =>
    recorder.shared('end of step', [dt], () => recorder.compute('f32', 'time + dt', { time, dt }));
  return { code: withTimedAt(code, then, halted) };
}

/** A region's distance at a domain's cell centres or nodes. Nodes that ask for the same samples share them. */
export function sampleDistance(
  recorder: Recorder,
  region: Shape | Collider,
  domain: Domain,
  at: 'cells' | 'nodes',
): Data {
  return recorder.shared(`distance at ${at} of ${domain.description}`, [region.code], () => {
    const origin = domain.origin.slice(0, domain.dim).map((start) => start + (at === 'cells' ? domain.dx / 2 : 0));
    const args = { shape: region.code, origin: floats(...origin), spacing: domain.dx };
    return recorder.kernel({
      module: 'shapes/query',
      entry: 'sample',
      over: domain[at],
      args,
      write: { distance: 'f32' },
    }).distance;
  });
}

/** A primitive about `centre`. If the centre is animated, the shape has its velocity. */
export function placed(recorder: Recorder, centre: Small, module: string, args: Args): { shape: Shape } {
  return shapeOf(module, { ...args, centre: centre.value, drift: rateOrZero(recorder, centre) });
}

export function rateOrZero(recorder: Recorder, { value, rate }: Small): Data {
  return rate ?? recorder.zeros(value.type, SINGLE);
}

export function joined(a: Collider, b: Collider): Collider {
  return { kind: 'Collider', code: combine(a.code, b.code, 'union'), parts: [...a.parts, ...b.parts] };
}
