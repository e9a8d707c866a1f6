import type { Wire } from '../../src/data/wire.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { formatNamed } from '../../src/export/plan.ts';
import type { Placement } from '../../src/io/export/items.ts';
import { EXPORTABLE, type Kind, requireKind, type Source, sourceOf } from './sources.ts';

/** What an Export node publishes. */
export interface Declared {
  readonly source: Source;
  readonly wire: Wire;
  readonly fieldName: string;
  readonly formats: readonly string[];
  readonly placement: Placement;
}

const USUAL_FORMATS: Readonly<Record<Kind, string>> = { points: 'ply', mesh: 'ply', grid: 'vdb', system: 'mtx' };

const listed = (text: string): string[] => text.split(/[\s,]+/).filter(Boolean);

export default defineNode({
  type: 'export',
  label: 'Export',
  keywords: 'write save file output cache ply obj gltf glb vdb usd vtk npy matrix market',
  help: 'Writes a wire to a file each frame, in a run with --out or an export from the editor. Otherwise it costs nothing.',
  inputs: { data: socket(EXPORTABLE, 'What to write. Fields are written at cell centres.') },
  params: {
    name: structural.text('', "Starts each file's name. Empty takes the node's id. Fields of one name share a file."),
    formats: structural.text(
      '',
      'Any of ply, obj, glb, gltf, vdb, usd, vtk, npy and mtx, with commas. Empty is ply, or vdb for a field and mtx for a system.',
    ),
    attributes: structural.text('', 'Those of points or vertices to write, with commas. Empty is all but matrices.'),
    field: structural.text('', "A field's name within the file, such as density. Empty takes the node's id."),
    scale: structural.number(1, 'Metres per unit of the file, as on Import Mesh.', { above: 0 }),
    up: structural.choice(['y', 'z'], "The file's up axis, as on Import Mesh. glTF is always y."),
    startFrame: structural.int(0, 'The number that frame 0 gets.', { min: 0, max: 1e6 }),
  },
  build(recorder, { data, name, formats, attributes, field, scale, up, startFrame }) {
    const id = recorder.node.replaceAll('/', '_');
    const source = sourceOf(recorder, name || id, data, listed(attributes));
    const named = listed(formats).map((format) => formatNamed(format, 'parameter "formats"'));
    for (const format of named) requireKind(source, format);
    const declared: Declared = {
      source,
      wire: data,
      fieldName: field || id,
      formats: named.length ? named : [USUAL_FORMATS[Object.keys(source.forms)[0] as Kind]],
      placement: { scale, up, startFrame },
    };
    recorder.publish('export', recorder.node, declared);
    return {};
  },
});
