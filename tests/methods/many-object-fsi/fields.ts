import { DomainWire } from '../../../src/data/domain.ts';
import { CellFieldWire, FaceFieldWire, fieldOf } from '../../../src/data/fields.ts';
import { defineNode, socket, structural } from '../../../src/eval/node.ts';

/** Fields by WGSL expressions of `p`, the centre of a cell. That is also the height of its low x face. */
export const given = defineNode({
  type: 'given-fields',
  label: 'Given Fields',
  help: '',
  inputs: { domain: socket(DomainWire, '') },
  params: { number: structural.text('0.0', ''), vector: structural.text('vec3f()', '') },
  outputs: { numbers: socket(CellFieldWire, ''), vectors: socket(CellFieldWire, ''), faces: socket(FaceFieldWire, '') },
  build(recorder, { domain, number, vector }) {
    const each = (type, expression, over) => {
      const source = `fn main(cell: vec${domain.dim}i) {
        let p = package::lib::space::to_3d(args::domain::cell_centre(cell));
        let time = args::time();
        args::set_value(${expression});
      }`;
      const args = { domain: domain.code, time: recorder.clock.time };
      return recorder.kernel({ module: { source }, over, args, write: { value: type } }).value;
    };
    const vectors = (over) => each(`vec${domain.dim}f`, `package::lib::space::from_3d(${vector})`, over);
    return {
      numbers: fieldOf('CellField', domain, each('f32', number, domain.cells), 'Pa'),
      vectors: fieldOf('CellField', domain, vectors(domain.cells), 'm/s'),
      faces: fieldOf('FaceField', domain, vectors(domain.nodes), 'm/s'),
    };
  },
});

/** The numbers of cells in the pieces of a level set's inside, which join through faces. */
export function piecesOf({ domain, cells }) {
  const [nx, ny] = domain.cells.shape;
  const left = new Set(cells.flatMap(({ value }, index) => (value < 0 ? [index] : [])));
  const sizes = [];
  for (const seed of left) {
    const piece = new Set([seed]);
    for (const index of piece) {
      left.delete(index);
      const beside = [index % nx > 0 && index - 1, index % nx < nx - 1 && index + 1, index - nx, index + nx];
      for (const other of [...beside, index - nx * ny, index + nx * ny]) if (left.has(other)) piece.add(other);
    }
    sizes.push(piece.size);
  }
  return sizes;
}
