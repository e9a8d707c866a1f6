// What a checkpoint's JSON must hold. Its checksum only shows that it is as it was written, and other programs may write one.
import * as z from 'zod/mini';

const whole = z.int().check(z.minimum(0));
const positive = z.number().check(z.positive());
const placement = { up: z.enum(['y', 'z']), startFrame: whole };

const set = z.union([
  z.object({ kind: z.literal('single') }),
  z.object({ kind: z.literal('rows'), capacity: whole }),
  z.object({ kind: z.literal('lattice'), dim: z.literal([2, 3]), shape: z.tuple([whole, whole, whole]) }),
]);
const type = z.string().check(z.regex(/^([fiu]32|vec[234]f|mat2x2f|mat3x3f|array<f32, \d+>)$/));

const track = z.object({
  name: z.string(),
  kind: z.string(),
  format: z.string(),
  sequence: z.object({ ...placement, scale: positive, stem: z.string(), fps: positive }),
  files: z.string(),
  first: whole,
  last: whole,
  notes: z.array(z.unknown()),
});

export const headerSchema = z.object({
  frame: whole,
  steps: whole,
  epoch: z.object({ time: z.number(), frame: whole, fps: z.number().check(z.minimum(1e-30)) }),
  parts: z.array(z.object({ path: z.string(), type, set, length: whole })),
  identity: z.record(z.string(), z.string()),
  options: z.partial(
    z.object({
      ...placement,
      export: z.string(),
      unitScale: positive,
      meshDetail: positive,
      meshSmoothing: whole,
      checkpointEvery: whole,
    }),
  ),
  history: z.object({
    first: whole,
    time: z.array(z.number()),
    probes: z.array(z.tuple([z.string(), z.array(z.nullable(z.number()))])),
    tracks: z.array(track),
  }),
  warnings: z.array(z.object({ key: z.string(), node: z.string(), message: z.string(), frames: z.array(whole) })),
});
