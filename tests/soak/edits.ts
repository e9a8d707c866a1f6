import { presets } from '../../graphs/presets.ts';
import { library, wireObserver } from '../../nodes/index.ts';
import { table } from '../../src/cli/print.ts';
import { InputError, SimulationError, unlessRefused } from '../../src/errors.ts';
import { Simulation } from '../../src/eval/simulation.ts';
import { openGpu } from '../../src/gpu/node-adapter.ts';
import { editGraph } from '../../src/graph/edits.ts';
import { signatureOf } from '../../src/graph/signature.ts';
import { checksumOf } from '../../src/lab/experiment/checksum.ts';
import { diceFor } from './mutate.ts';

const GRAPHS = ['dam-break', 'mpm-drop', 'smoke-plume', 'floating-box'];
const SMALL = { dim: 2, resolution: 16, fps: 120 };
/** A frame that takes longer is given up, as a user would stop it. */
const PATIENCE_MS = 20_000;

class Impatient extends Error {}

/** The device, with a count of the bytes of its buffers that have not been destroyed. */
function counted(device) {
  const live = new Set();
  const createBuffer = (descriptor) => {
    const buffer = device.createBuffer(descriptor);
    const destroy = buffer.destroy.bind(buffer);
    live.add(buffer);
    return Object.defineProperty(buffer, 'destroy', { value: () => live.delete(buffer) && destroy() });
  };
  const get = (_, name) =>
    name === 'createBuffer'
      ? createBuffer
      : typeof device[name] === 'function'
        ? device[name].bind(device)
        : device[name];
  return { device: new Proxy({}, { get }), bytes: () => [...live].reduce((sum, { size }) => sum + size, 0) };
}

function otherValue(dice, { type, options, default: usual }, given) {
  const scaled = (value) => dice.pick([0, 0.5, 0.5, 1.5, 2, -1]) * (value || 1);
  const value = typeof given === 'number' || Array.isArray(given) ? given : usual;
  if (type === 'choice') return dice.pick(options);
  if (type === 'boolean') return !value;
  if (Array.isArray(value)) return value.map(scaled);
  return typeof value !== 'number' ? value : type === 'int' ? Math.round(scaled(value)) : scaled(value);
}

/** One gesture on the canvas or in the inspector, at any depth. */
function randomEdit(dice, top) {
  let editor = top;
  const some = (test = () => true) => dice.pick(Object.keys(editor.level.nodes).filter((id) => test(editor.node(id))));
  while (dice.below(2)) {
    const group = some(({ type }) => type === 'group');
    if (group) editor = editor.inside(group);
  }
  const [id, other] = [some(), some()];
  if (id === undefined) return;
  const [own, source] = [id, other].map((each) => signatureOf(each, editor));
  const [input, param] = [own.inputs, own.params].map((sockets) => dice.pick(Object.keys(sockets)));
  const gives = (type) => `${Object.keys(type.outputs)}` === `${Object.keys(own.outputs)}`;
  const alike = dice.pick([...library.nodes.values()].filter(gives))?.type ?? 'math';
  const set = () =>
    editor.set(`${id}.${param}`, otherValue(dice, own.params[param] ?? {}, editor.node(id).params?.[param]));
  dice.pick([
    set,
    set,
    set,
    () => editor.bypass(id, editor.node(id).bypass !== true),
    () => editor.replace(id, { type: alike }),
    () => editor.remove(id),
    () => editor.disconnect(`${id}.${input}`),
    () => editor.connect(`${other}.${dice.pick(Object.keys(source.outputs))}`, `${id}.${input}`),
  ])();
}

async function bitsAfter(simulation, frames) {
  while (simulation.frame < frames) await simulation.advance();
  return checksumOf(await simulation.snapshot());
}

/**
 * Makes `count` edits that the document takes to a running preset, each followed by a frame and a look at some wire.
 * One whose frame fails is undone. It throws at a leak, or at any error that is not about the graph.
 */
export async function editAtRandom(realDevice, name, count, seed) {
  const [{ device, bytes }, dice] = [counted(realDevice), diceFor(seed)];
  const { graph: first } = editGraph(presets.get(name), library, (editor) => {
    for (const [target, value] of Object.entries(SMALL)) editor.set(target, value);
  });
  let deadline = Infinity;
  const poll = () => {
    if (performance.now() > deadline) throw new Impatient();
  };
  const simulation = await Simulation.create(device, library, first, { poll, maxBytes: 2 ** 28 });
  const expected = await bitsAfter(simulation, 2);
  const tally = { edits: 0, refused: 0, failed: 0, ran: 0 };
  const attempt = async (work) => {
    deadline = performance.now() + PATIENCE_MS;
    try {
      await work();
      return true;
    } catch (error) {
      if ([InputError, SimulationError, Impatient].some((kind) => error instanceof kind)) return false;
      throw error;
    } finally {
      deadline = Infinity;
    }
  };
  const sound = [{ graph: first, snapshot: await simulation.snapshot() }];
  while (tally.edits < count) {
    const edit = unlessRefused(() => editGraph(sound.at(-1).graph, library, (editor) => randomEdit(dice, editor)));
    if (!edit?.redo.length) continue;
    try {
      const isTaken = await attempt(() => simulation.update(edit.graph));
      const runs = isTaken && (await attempt(() => simulation.advance()));
      tally.edits += 1;
      tally[runs ? 'ran' : isTaken ? 'failed' : 'refused'] += 1;
      if (runs) sound.push({ graph: edit.graph, snapshot: await simulation.snapshot() });
      if (runs && dice.below(4) === 0) {
        const observer = wireObserver(dice.pick([...simulation.wires.keys()]), {});
        await attempt(() => simulation.observe('look', observer).then(() => simulation.readObserved('look')));
      }
      // Now and then much is undone, or the graph would wear away to nothing.
      const undoesMuch = dice.below(12) === 0;
      if (undoesMuch) sound.length = 1 + dice.below(sound.length / 2);
      if (undoesMuch || (isTaken && !runs)) {
        await simulation.restore(sound.at(-1).snapshot).catch(() => {});
        await simulation.update(sound.at(-1).graph);
        await simulation.restore(sound.at(-1).snapshot);
      }
      if (bytes() !== simulation.gpuBytes) throw new Error(`${bytes() - simulation.gpuBytes} bytes have leaked.`);
    } catch (error) {
      throw new Error(`${name}, edit ${tally.edits}: ${JSON.stringify(edit.redo).slice(-400)}`, { cause: error });
    }
  }
  await simulation.observe('look', undefined);
  await simulation.update(first);
  await simulation.reset();
  const isAsNew = (await bitsAfter(simulation, 2)) === expected;
  simulation.destroy();
  return { ...tally, isAsNew, leakedBytes: bytes() };
}

/** Returns the number of faults. */
export async function soakEdits(wanted, { count = 1000, seed = 1 }) {
  const gpu = await openGpu();
  console.log(`Adapter: ${gpu.name}`);
  const names = wanted.length ? wanted : GRAPHS;
  const rows = [];
  for (const name of names) {
    const outcome = await editAtRandom(gpu.device, name, Math.ceil(count / names.length), seed);
    rows.push({ preset: name, ...outcome, processMB: Math.round(process.memoryUsage().rss / 1e6) });
  }
  console.log(table([Object.keys(rows[0]), ...rows.map((row) => Object.values(row).map(String))]));
  return rows.filter(({ isAsNew, leakedBytes }) => !isAsNew || leakedBytes).length;
}
