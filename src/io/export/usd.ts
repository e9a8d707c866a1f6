import { type Bounds, boundsOf, floats, type Geometry, vectorNamed } from './attributes.ts';
import { interleave, kindOf, utf8 } from './bytes.ts';
import { type Attribute, type Format, frameFileName, type Numbers, type Sequence } from './items.ts';
import { distinct, identifier } from './names.ts';
import { Crate, type ElementType, type Fields } from './usd-crate.ts';

/** An array attribute's type and name, and, if it has values at each vertex, how many. */
type Declaration = readonly [type: string, name: string, elementSize?: number];

interface Note {
  readonly schema: 'Mesh' | 'Points';
  readonly declarations: readonly Declaration[];
  /** About the distance between points, if there are any. */
  readonly width?: number;
}

interface Sample {
  readonly declaration: Declaration;
  readonly element: ElementType;
  readonly values: Numbers;
}

const WORDS = { int: 1, uint: 1, float: 1, int64: 2, float3: 3 };
const DEF = 0;
const UNIFORM = 1;

const primName = ({ stem }: Sequence): string => identifier(stem);
const rowsOf = (planes: readonly Numbers[]): Numbers =>
  planes.length === 1 ? planes[0] : interleave(planes, planes[0].length);

function vectors(declaration: Declaration, planes: readonly Numbers[]): Sample {
  return { declaration, element: 'float3', values: rowsOf(planes.map(floats)) };
}

function primvar({ planes, isVector }: Attribute, name: string): Sample {
  const element = kindOf(planes[0]);
  if (element === 'float' && planes.length === 3) return vectors([isVector ? 'vector3f' : 'float3', name, 1], planes);
  return { declaration: [element, name, planes.length], element, values: rowsOf(planes) };
}

function idSample(ids: Numbers): Sample {
  const values = new Int32Array(2 * ids.length);
  for (let point = 0; point < ids.length; point++) {
    values[2 * point] = ids[point];
    if (ids[point] < 0) values[2 * point + 1] = -1;
  }
  return { declaration: ['int64', 'ids'], element: 'int64', values };
}

function faceSamples(triangles: Uint32Array): Sample[] {
  return [
    { declaration: ['int', 'faceVertexCounts'], element: 'int', values: new Int32Array(triangles.length / 3).fill(3) },
    { declaration: ['int', 'faceVertexIndices'], element: 'int', values: triangles },
  ];
}

function samplesOf(item: Geometry, { min, max }: Bounds): Sample[] {
  const velocity = vectorNamed(item, 'velocity');
  const normal = vectorNamed(item, 'normal');
  const isId = ({ name, planes }: Attribute): boolean => name === 'id' && planes.length === 1;
  const id = item.kind === 'points' ? item.attributes.find(isId) : undefined;
  const others = item.attributes.filter((attribute) => ![velocity, normal, id].includes(attribute));
  // `indices` is no valid name for a primvar, and the others would override the schema's own attributes.
  const reserved = ['indices', 'points', 'normals', 'widths', 'velocities', 'accelerations'];
  const names = distinct(
    others.map(({ name }) => identifier(name)),
    reserved,
  );
  return [
    { declaration: ['float3', 'extent'], element: 'float3', values: Float32Array.of(...min, ...max) },
    vectors(['point3f', 'points'], item.position),
    ...(item.kind === 'mesh' ? faceSamples(item.triangles) : []),
    ...(velocity ? [vectors(['vector3f', 'velocities'], velocity.planes)] : []),
    ...(normal ? [vectors(['normal3f', 'normals', 1], normal.planes)] : []),
    ...(id ? [idSample(id.planes[0])] : []),
    ...others.map((attribute, index) => primvar(attribute, `primvars:${names[index]}`)),
  ];
}

/** The spacing that the points would have if they filled their box evenly. */
function spacingOf({ min, max }: Bounds, count: number): number | undefined {
  const sides = max.map((end, axis) => end - min[axis]).filter((side) => side > 0);
  if (sides.length === 0) return undefined;
  return Number(((sides.reduce((volume, side) => volume * side) / count) ** (1 / sides.length)).toPrecision(3));
}

function encodeFrame(samples: readonly Sample[], schema: string, sequence: Sequence, frame: number): Uint8Array {
  const crate = new Crate();
  const time = sequence.startFrame + frame;
  const attributes = new Map<string, Fields>();
  for (const { declaration, element, values } of samples) {
    const [type, name, size = 0] = declaration;
    attributes.set(name, {
      typeName: crate.token(`${type}[]`),
      timeSamples: crate.timeSample(time, crate.array(element, values.length / WORDS[element], values)),
      ...(size > 0 && { interpolation: crate.token('vertex') }),
      ...(size > 1 && { elementSize: crate.inline('int', size) }),
    });
  }
  if (schema === 'Mesh') {
    const variability = crate.inline('variability', UNIFORM);
    attributes.set('subdivisionScheme', { typeName: crate.token('token'), variability, default: crate.token('none') });
  }
  const layer = {
    defaultPrim: crate.token(primName(sequence)),
    upAxis: crate.token(sequence.up.toUpperCase()),
    metersPerUnit: crate.double(sequence.scale),
    timeCodesPerSecond: crate.double(sequence.fps),
    framesPerSecond: crate.double(sequence.fps),
    startTimeCode: crate.double(time),
    endTimeCode: crate.double(time),
  };
  const prim = { specifier: crate.inline('specifier', DEF), typeName: crate.token(schema) };
  return crate.finish(layer, primName(sequence), prim, attributes);
}

const assetPath = (name: string): string =>
  name.includes('@') ? `@@@./${name.replaceAll('@@@', '\\@@@')}@@@` : `@./${name}@`;

function declarationLine([type, name, size = 0]: Declaration): string {
  const metadata = size > 0 ? ` (interpolation = "vertex"${size > 1 ? `; elementSize = ${size}` : ''})` : '';
  return `    ${type}[] ${name}${metadata}\n`;
}

function indexLayer(sequence: Sequence, notes: readonly Note[], manifest: string, declarations: string): string {
  const { startFrame, fps, scale, up } = sequence;
  const name = primName(sequence);
  const list = (entry: (frame: number) => string): string => `[${notes.map((_, frame) => entry(frame)).join(', ')}]`;
  // Without widths, a renderer draws each point one unit wide.
  const width = notes.find((note) => note.width)?.width;
  const widths = width ? `    float[] widths = [${width}] (interpolation = "constant")\n` : '';
  return `#usda 1.0
(
    defaultPrim = "${name}"
    upAxis = "${up.toUpperCase()}"
    metersPerUnit = ${scale}
    timeCodesPerSecond = ${fps}
    framesPerSecond = ${fps}
    startTimeCode = ${startFrame}
    endTimeCode = ${startFrame + notes.length - 1}
)

def ${notes[0].schema} "${name}" (
    clips = {
        dictionary default = {
            string primPath = "/${name}"
            asset manifestAssetPath = ${assetPath(manifest)}
            asset[] assetPaths = ${list((frame) => assetPath(frameFileName(sequence, frame, 'usdc')))}
            double2[] active = ${list((frame) => `(${startFrame + frame}, ${frame})`)}
            double2[] times = ${list((frame) => `(${startFrame + frame}, ${startFrame + frame})`)}
        }
    }
)
{
${declarations}${notes[0].schema === 'Mesh' ? '    uniform token subdivisionScheme = "none"\n' : widths}}
`;
}

export const usd: Format<Note> = {
  holds: ['points', 'mesh'],
  encode(item: Geometry, sequence, frame) {
    const bounds = boundsOf(item.position);
    const samples = samplesOf(item, bounds);
    const schema = item.kind === 'mesh' ? 'Mesh' : 'Points';
    const width = item.kind === 'points' && spacingOf(bounds, item.count);
    return {
      files: [{ name: frameFileName(sequence, frame, 'usdc'), bytes: encodeFrame(samples, schema, sequence, frame) }],
      note: { schema, declarations: samples.map((sample) => sample.declaration), ...(width && { width }) },
    };
  },
  index(sequence, notes) {
    if (notes.length === 0) return [];
    const byName = new Map(notes.flatMap((note) => note.declarations.map((each) => [each[1], each])));
    const declarations = [...byName.values()].map(declarationLine).join('');
    // The manifest names what the clips hold, so that a reader opens only the frames that it needs.
    const manifest = `${sequence.stem}.manifest.usda`;
    return [
      { name: `${sequence.stem}.usda`, bytes: utf8(indexLayer(sequence, notes, manifest, declarations)) },
      { name: manifest, bytes: utf8(`#usda 1.0\n\nover "${primName(sequence)}"\n{\n${declarations}}\n`) },
    ];
  },
};
