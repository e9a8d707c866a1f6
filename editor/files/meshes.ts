import { library, loadAll } from '../../nodes/index.ts';
import { InputError } from '../../src/errors.ts';
import { declaredSignature, levelsOf, storedParams } from '../../src/graph/declared.ts';
import type { GraphEditor } from '../../src/graph/edits.ts';
import { type Graph, own } from '../../src/graph/schema.ts';
import { isFileOf } from '../../src/graph/sequence-names.ts';
import { readWithBuffers } from '../../src/io/bundle.ts';
import { embed } from '../../src/io/embed.ts';
import type { ReadFile } from '../../src/io/mesh-file.ts';
import { baseName } from '../../src/io/mesh-file.ts';
import { levelAt, type OpenLevel } from '../document/place.ts';
import { openLevel, select, useDocument } from '../document/store.ts';
import { attempt, type Refusal } from '../inspector/attempt.ts';
import { exposedSlot, nodeSlot, type Slot, sourceOf } from '../inspector/slots.ts';
import { notify } from '../ui/notices.ts';
import { givenFiles, MESH_TYPES, meshNames, pickFiles } from './pick.ts';

/** A mesh with the files that it refers to, as the graph will store them. */
interface Packed {
  readonly name: string;
  readonly files: Readonly<Record<string, string>>;
}

/** Reads the mesh first, so that a bad one is refused before the graph changes. */
async function pack(name: string, given: readonly File[]): Promise<Packed> {
  const readGiven = givenFiles(given, (path) => `"${name}" needs "${path}". Drop or choose both files together.`);
  const read = new Map<string, string>();
  const recording: ReadFile = async (path) => {
    const bytes = await readGiven(path);
    if (!read.has(path)) read.set(path, embed(bytes));
    return bytes;
  };
  recording.list = readGiven.list;
  try {
    await readWithBuffers(name, recording);
  } catch (error) {
    if (!(error instanceof InputError) || given.some((file) => file.name === name)) throw error;
    throw new InputError(`${error.message} If these are separate meshes, add them one at a time.`);
  }
  return { name, files: Object.fromEntries(read) };
}

function store({ name, files }: Packed, path: readonly string[], use: (editor: GraphEditor) => void): Refusal {
  const change = (editor: GraphEditor): void => {
    // A sequence that is added again may have become shorter.
    const others = Object.entries(editor.graph.files ?? {}).filter(([held]) => !isFileOf(name, held));
    editor.graph.files = { ...Object.fromEntries(others), ...files };
    use(editor);
  };
  return attempt(`Add ${name}`, change, { path });
}

export async function chooseMeshFor(slot: Slot): Promise<Refusal> {
  const files = await pickFiles(MESH_TYPES);
  if (files.length === 0) return undefined;
  try {
    const packed = await pack(meshNames(files)[0] ?? files[0].name, files);
    return store(packed, slot.place.path, (editor) => slot.write(editor, packed.name));
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** Puts a dropped mesh where it most likely belongs. Only the first of a drop may take the selected node's place. */
export async function addMesh(mesh: string, given: readonly File[], isFirst: boolean): Promise<void> {
  const [packed] = await Promise.all([pack(mesh, given), loadAll()]);
  const place = openLevel();
  const namesakes = storedParams(place.graph, library).filter(
    ({ decl, value }) => decl.type === 'file' && typeof value === 'string' && baseName(value) === mesh,
  );
  const selected = isFirst ? selectedSlot(place) : undefined;
  const slot = selected ?? (namesakes.length ? undefined : emptySlot(place.graph));
  let outcome = `${mesh} is reloaded.`;
  let refusal: Refusal;
  if (slot) {
    refusal = store(packed, slot.place.path, (editor) => slot.write(editor, packed.name));
    outcome = `${mesh} is now "${slot.name}" of ${slot.id === undefined ? 'the graph' : `"${slot.id}"`}.`;
  } else if (namesakes.length) {
    refusal = store(packed, [], ({ graph }) => {
      const levels = new Map(levelsOf(graph));
      for (const { level, id, name } of namesakes) {
        const { nodes, params = {} } = levels.get(level) ?? graph;
        if (id === undefined) params[name].default = packed.name;
        else nodes[id].params = { ...nodes[id].params, [name]: packed.name };
      }
    });
  } else {
    let id = '';
    refusal = store(packed, place.path, (editor) => {
      id = addReader(editor, packed.name);
    });
    if (!refusal) select([id]);
    outcome = `${mesh} is in a new node, "${id}". Wire it in to use it.`;
  }
  notify(refusal ?? outcome, { tone: refusal ? 'error' : 'info' });
}

const fileParams = (params: Readonly<Record<string, { type: string }>> = {}): string[] =>
  Object.keys(params).filter((name) => params[name].type === 'file');

function selectedSlot(place: OpenLevel): Slot | undefined {
  const id = useDocument.getState().selection.findLast((key) => own(place.level.nodes, key));
  if (id === undefined) return undefined;
  const slots = fileParams(declaredSignature(id, place)?.params).map((name) => sourceOf(nodeSlot(place, id, name)));
  return slots.find(({ value }) => value === '') ?? slots[0];
}

function emptySlot(graph: Graph): Slot | undefined {
  const top = levelAt(graph, library, []);
  const ofNodes = Object.keys(graph.nodes).flatMap((id) =>
    fileParams(declaredSignature(id, top)?.params).map((name) => nodeSlot(top, id, name)),
  );
  return [...fileParams(graph.params).map((name) => exposedSlot(top, name)), ...ofNodes].find(
    ({ value }) => value === '',
  );
}

function addReader(editor: GraphEditor, file: string): string {
  const reader = [...library.nodes.values()].find(({ params }) => fileParams(params).length > 0);
  if (!reader) throw new InputError('No node type reads a file.');
  const stem = /[A-Za-z](\w*[A-Za-z\d])?/.exec(baseName(file).replace(/\.\w+$/, ''))?.[0] ?? 'mesh';
  return editor.add(stem, { type: reader.type, params: { [fileParams(reader.params)[0]]: file } });
}
