import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { suggest } from '../errors.ts';
import { Simulation } from '../eval/simulation.ts';
import { openGpu } from '../gpu/node-adapter.ts';
import { editGraph } from '../graph/edits.ts';
import { type Graph, own } from '../graph/schema.ts';
import { encodePng } from '../io/write-png.ts';
import { type Picture, sceneOf } from '../view/picture.ts';
import { Renderer } from '../view/renderer.ts';
import { writeBytes } from './files.ts';

// `npm run thumbnails [-- PRESET...]` draws the gallery's pictures, beside the presets.

const [WIDTH, HEIGHT] = [448, 252];
/** The layout entry in which a preset gives its picture's `frame`, and any other values for its parameters. */
const HINT = '#thumbnail';

async function draw(device: GPUDevice, renderer: Renderer, preset: Graph): Promise<Uint8Array> {
  const { frame, ...values } = (own(own(preset.layout, ''), HINT) ?? {}) as Record<string, number>;
  const { graph } = editGraph(preset, library, (editor) => {
    for (const [name, value] of Object.entries(values)) editor.set(name, value);
  });
  const simulation = await Simulation.create(device, library, graph);
  while (simulation.frame < (frame ?? simulation.frames / 4)) await simulation.advance();
  const reading = await simulation.readPublished<Picture>(simulation.published('picture')[0]);
  const pixels = await renderer.picture(sceneOf(reading.value, reading), WIDTH, HEIGHT);
  simulation.destroy();
  // The two lowest bits are mostly dither, and half of the file.
  return encodePng(
    WIDTH,
    HEIGHT,
    pixels.map((value) => value | 3),
  );
}

async function drawAll(wanted: readonly string[]): Promise<number> {
  const unknown = wanted.find((name) => !presets.has(name));
  if (unknown !== undefined) {
    console.error(`There is no preset "${unknown}". ${suggest(unknown, [...presets.keys()])}`);
    return 2;
  }
  const { device } = await openGpu();
  const renderer = new Renderer(device);
  for (const [name, preset] of [...presets].filter(([name]) => wanted.length === 0 || wanted.includes(name))) {
    const path = `graphs/presets/${name}.png`;
    await writeBytes(path, await draw(device, renderer, preset));
    console.log(`Wrote ${path}`);
  }
  return 0;
}

const code = await drawAll(process.argv.slice(2));
// Dawn can keep the process alive.
process.stdout.write('', () => process.exit(code));
