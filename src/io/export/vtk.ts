import { type Geometry, vectorNamed } from './attributes.ts';
import { interleave, joinBytes, kindOf, utf8 } from './bytes.ts';
import { type Attribute, type Format, frameFileName, type GridItem, type Sequence } from './items.ts';
import { distinct, printable } from './names.ts';

const TYPES = { float: 'Float32', uint: 'UInt32', int: 'Int32' };
const VERTEX_CELL = 1;
const TRIANGLE_CELL = 5;

const quoted = (text: string): string => `"${text.replace(/[&<>"\t\n\r]/g, (mark) => `&#${mark.charCodeAt(0)};`)}"`;
const timeOf = ({ startFrame, fps }: Sequence, frame: number): number => (startFrame + frame) / fps;

const opening = (type: string): string =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<VTKFile type="${type}" version="1.0" byte_order="LittleEndian" header_type="UInt64">\n`;

interface DataArray {
  readonly type: string;
  readonly name: string;
  readonly components: number;
  readonly values: ArrayBufferView;
}

/** A file's XML, line by line. An array stands for its DataArray element. */
type Line = string | DataArray;

function arrayOf({ name, planes }: Attribute): DataArray {
  const values = planes.length === 1 ? planes[0] : interleave(planes, planes[0].length);
  return { type: TYPES[kindOf(planes[0])], name, components: planes.length, values };
}

function pointData(attributes: readonly Attribute[], roles: Record<string, Attribute | undefined>): Line[] {
  const names = distinct(attributes.map(({ name }) => printable(name)));
  const active = Object.entries(roles).map(([role, attribute]) =>
    attribute ? ` ${role}=${quoted(names[attributes.indexOf(attribute)])}` : '',
  );
  const arrays = attributes.map(({ planes }, index) => arrayOf({ name: names[index], planes }));
  return [`<PointData${active.join('')}>`, ...arrays, '</PointData>'];
}

function multiples(count: number, first: number, step: number): Int32Array {
  const values = new Int32Array(count);
  for (let index = 0; index < count; index++) values[index] = first + index * step;
  return values;
}

function geometryPiece(item: Geometry): Line[] {
  const isMesh = item.kind === 'mesh';
  const corners = isMesh ? item.triangles : multiples(item.count, 0, 1);
  const [width, cell] = isMesh ? [3, TRIANGLE_CELL] : [1, VERTEX_CELL];
  const cells = corners.length / width;
  return [
    `<Piece NumberOfPoints="${item.count}" NumberOfCells="${cells}">`,
    ...pointData(item.attributes, { Vectors: vectorNamed(item, 'velocity'), Normals: vectorNamed(item, 'normal') }),
    '<Points>',
    arrayOf({ name: 'Points', planes: item.position }),
    '</Points>',
    '<Cells>',
    { type: 'Int32', name: 'connectivity', components: 1, values: corners },
    { type: 'Int32', name: 'offsets', components: 1, values: multiples(cells, width, width) },
    { type: 'UInt8', name: 'types', components: 1, values: new Uint8Array(cells).fill(cell) },
    '</Cells>',
    '</Piece>',
  ];
}

const extentOf = ({ shape }: GridItem): string => shape.map((side) => `0 ${side - 1}`).join(' ');

function gridPiece(grid: GridItem): Line[] {
  const roles = {
    Scalars: grid.fields.find(({ planes }) => planes.length === 1),
    Vectors: grid.fields.find(({ isVector }) => isVector),
  };
  return [`<Piece Extent="${extentOf(grid)}">`, ...pointData(grid.fields, roles), '</Piece>'];
}

function encodeDataSet(type: string, properties: string, piece: readonly Line[], time: number): Uint8Array {
  // meshio renumbers offsets as it reads, and takes a new one for an old one unless the last array is stored first.
  const data: ArrayBufferView[] = [];
  let offset = 0;
  const lines = piece.toReversed().map((line) => {
    if (typeof line === 'string') return line;
    const components = line.components > 1 ? ` NumberOfComponents="${line.components}"` : '';
    const element = `<DataArray type="${line.type}" Name=${quoted(line.name)}${components} format="appended" offset="${offset}"/>`;
    data.push(BigUint64Array.of(BigInt(line.values.byteLength)), line.values);
    offset += 8 + line.values.byteLength;
    return element;
  });
  return joinBytes([
    `${opening(type)}<${type}${properties}>\n<FieldData>\n`,
    `<DataArray type="Float64" Name="TimeValue" NumberOfTuples="1" format="ascii">${time}</DataArray>\n`,
    `</FieldData>\n${lines.reverse().join('\n')}\n</${type}>\n<AppendedData encoding="raw">\n_`,
    ...data,
    '\n</AppendedData>\n</VTKFile>\n',
  ]);
}

function encodeGrid(grid: GridItem, time: number): Uint8Array {
  const { origin, spacing } = grid;
  const properties = ` WholeExtent="${extentOf(grid)}" Origin="${origin.join(' ')}" Spacing="${spacing} ${spacing} ${spacing}"`;
  return encodeDataSet('ImageData', properties, gridPiece(grid), time);
}

/** A note is the frame's extension. Meshes are unstructured grids, as meshio reads no PolyData. */
export const vtk: Format<'vti' | 'vtu'> = {
  holds: ['points', 'mesh', 'grid'],
  encode(item: Geometry | GridItem, sequence, frame) {
    const time = timeOf(sequence, frame);
    const note = item.kind === 'grid' ? 'vti' : 'vtu';
    const bytes =
      item.kind === 'grid' ? encodeGrid(item, time) : encodeDataSet('UnstructuredGrid', '', geometryPiece(item), time);
    return { files: [{ name: frameFileName(sequence, frame, note), bytes }], note };
  },
  index(sequence, notes) {
    const dataSets = notes.map((extension, frame) => {
      const file = quoted(frameFileName(sequence, frame, extension));
      return `<DataSet timestep="${timeOf(sequence, frame)}" part="0" file=${file}/>\n`;
    });
    const text = `${opening('Collection')}<Collection>\n${dataSets.join('')}</Collection>\n</VTKFile>\n`;
    return [{ name: `${sequence.stem}.pvd`, bytes: utf8(text) }];
  },
};
