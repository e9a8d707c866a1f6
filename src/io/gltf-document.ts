import * as z from 'zod';
import { INTERPOLATIONS } from '../data/rig.ts';
import { EXPORT_AGAIN, MeshFault, quote, truncated, viewOf } from './mesh-file.ts';
import { decodeText } from './text.ts';

const whole = z.number().int().nonnegative();
const numbers = (length: number) => z.array(z.number()).length(length);
const list = <Item extends z.ZodType>(item: Item) => z.array(item).default([]);
const name = z.string().nullish();
const placed = { bufferView: whole, byteOffset: whole.default(0) };
const weights = z.array(z.number()).optional();

/** Only what geometry needs, so that faults in materials and images do no harm. */
const schema = z.object({
  scene: whole.default(0),
  scenes: list(z.object({ nodes: list(whole) })),
  nodes: list(
    z.object({
      name,
      children: list(whole),
      mesh: whole.optional(),
      skin: whole.optional(),
      weights,
      matrix: numbers(16).optional(),
      translation: numbers(3).default([0, 0, 0]),
      rotation: numbers(4).default([0, 0, 0, 1]),
      scale: numbers(3).default([1, 1, 1]),
    }),
  ),
  meshes: list(
    z.object({
      name,
      weights,
      primitives: list(
        z.object({
          attributes: z.object({ POSITION: whole.optional() }).catchall(z.unknown()),
          targets: list(z.object({ POSITION: whole.optional() })),
          indices: whole.optional(),
          mode: whole.max(6).default(4),
        }),
      ),
    }),
  ),
  skins: list(z.object({ joints: list(whole), inverseBindMatrices: whole.optional() })),
  // Checked when they are played, so that a file with a broken one can still be read at rest.
  animations: z.unknown().optional(),
  accessors: list(
    z.object({
      ...placed,
      bufferView: whole.optional(),
      componentType: whole,
      normalized: z.boolean().default(false),
      count: whole,
      type: z.string(),
      sparse: z
        .object({ count: whole, indices: z.object({ ...placed, componentType: whole }), values: z.object(placed) })
        .optional(),
    }),
  ),
  bufferViews: list(
    z.object({ buffer: whole, byteOffset: whole.default(0), byteLength: whole, byteStride: whole.optional() }),
  ),
  buffers: list(z.object({ uri: z.string().optional() })),
});

const animated = z.object({
  animations: list(
    z.object({
      name,
      channels: list(z.object({ sampler: whole, target: z.object({ node: whole.optional(), path: z.string() }) })),
      samplers: list(
        z.object({ input: whole, output: whole, interpolation: z.enum(INTERPOLATIONS).default('LINEAR') }),
      ),
    }),
  ),
});

const preamble = z.object({
  asset: z.object({ version: z.coerce.string() }),
  extensionsUsed: list(z.string()),
  extensionsRequired: list(z.string()),
});

export type GltfDocument = z.infer<typeof schema>;
export type GltfAnimation = z.infer<typeof animated>['animations'][number];
export type GltfPrimitive = GltfDocument['meshes'][number]['primitives'][number];

const COMPRESSION = /draco|meshopt/i;
const HARMLESS = /material|texture|light|technique|quantization/i;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;

const wrongVersion = (version: string) => new MeshFault(`it is glTF version ${quote(version)}. Export it as glTF 2.0.`);

/** Follows a reference from one part of the document to another. */
export function entry<Item>(items: Item[], index: number, kind: string): Item {
  if (index < items.length) return items[index];
  throw new MeshFault(`it refers to ${kind} ${index}, which it does not have. ${EXPORT_AGAIN}`);
}

function splitGlb(bytes: Uint8Array): { json: Uint8Array; binary?: Uint8Array } {
  if (bytes.length < 20) throw truncated('it ends within the GLB header');
  const view = viewOf(bytes);
  if (view.getUint32(4, true) !== 2) throw wrongVersion(String(view.getUint32(4, true)));
  const length = view.getUint32(8, true);
  if (length > bytes.length) throw truncated(`its GLB header promises ${length} bytes and it has ${bytes.length}`);
  const chunks = new Map<number, Uint8Array>();
  for (let at = 12; at + 8 <= length; ) {
    const end = at + 8 + view.getUint32(at, true);
    if (end > bytes.length) throw truncated('it ends within a GLB chunk');
    const type = view.getUint32(at + 4, true);
    if (type === JSON_CHUNK || type === BINARY_CHUNK) chunks.set(type, bytes.subarray(at + 8, end));
    at = end;
  }
  const json = chunks.get(JSON_CHUNK);
  if (!json) throw new MeshFault(`it has no JSON chunk. ${EXPORT_AGAIN}`);
  return { json, binary: chunks.get(BINARY_CHUNK) };
}

function conform<Shape extends z.ZodType>(shape: Shape, value: unknown): z.infer<Shape> {
  const result = shape.safeParse(value);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0];
  throw new MeshFault(`it is not valid glTF: ${path.join('.') || 'the document'}: ${message}. ${EXPORT_AGAIN}`);
}

export const animationsOf = (document: GltfDocument): GltfAnimation[] => conform(animated, document).animations;

/** Checks a .gltf or .glb file's JSON, and returns it with the GLB's own buffer. */
export function parseGltfDocument(bytes: Uint8Array): { document: GltfDocument; binary?: Uint8Array } {
  const isGlb = String.fromCharCode(...bytes.subarray(0, 4)) === 'glTF';
  const { json, binary } = isGlb ? splitGlb(bytes) : { json: bytes, binary: undefined };
  const text = decodeText(json);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new MeshFault(`its glTF JSON is broken or truncated: ${quote((error as Error).message)}. ${EXPORT_AGAIN}`);
  }
  const { asset, extensionsUsed, extensionsRequired } = conform(preamble, value);
  if (!/^2(\.|$)/.test(asset.version)) throw wrongVersion(asset.version);
  // Ignoring instances would leave one copy, in the wrong place.
  for (const extension of [...extensionsRequired, ...extensionsUsed.filter((used) => used.includes('instancing'))]) {
    if (COMPRESSION.test(extension)) {
      throw new MeshFault(`it is compressed with ${quote(extension)}. Export it with Draco and meshopt turned off.`);
    }
    if (!HARMLESS.test(extension)) {
      throw new MeshFault(`it needs the glTF extension ${quote(extension)}. Export it without that extension.`);
    }
  }
  return { document: conform(schema, value), binary };
}
