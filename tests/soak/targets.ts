// What is fuzzed. A target makes one input from the dice, and reads it. Only an InputError may come of that.

import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { readFragment } from '../../editor/files/link.ts';
import { fromLiteGraph } from '../../editor/litegraph/import.ts';
import { library } from '../../nodes/index.ts';
import { checksumOf, decodeCheckpoint } from '../../src/cli/run/checkpoint.ts';
import { componentsOf } from '../../src/data/data.ts';
import { InputError } from '../../src/errors.ts';
import { WarningLog } from '../../src/eval/run/warnings.ts';
import { lastFrameOf } from '../../src/export/history.ts';
import { graphFromJson, parseGraph, readJson, serializeGraph } from '../../src/graph/file.ts';
import { validateGraph } from '../../src/graph/validate.ts';
import { readMesh } from '../../src/io/read-mesh.ts';
import { experimentFromJson, isExperiment } from '../../src/lab/experiment/format.ts';
import { compile, graphOf, math, node, probe } from '../support/graphs.ts';
import { meshSeeds } from './mesh-seeds.ts';
import { mutatedBytes, mutatedJson, mutatedJsonText, mutatedText } from './mutate.ts';

const sample = (path) => readFileSync(`tests/${path}`);
const jsonSample = (path) => JSON.parse(sample(path).toString());

const EXPRESSIONS = [
  'a + b * sin(time) - 2 ** -c',
  "a > 0 && !(b == 1) ? [1, a, 3] * length(u) : clamp(u, 0, 1) / ('x' == 'y' ? 1 : pi)",
  'min(max(u.x, floor(a % 3)), sqrt(abs(b)), 1e-3) + u[1]',
];
const SCRIPTS = [
  'param k = 2; // [1/s] 0..10 How fast.\nattribute age: f32;\nage += k; velocity *= exp(-k * time);',
  'param at = Vec(0, 1, 0);\nstruct S { a: f32 }\nconst N = 3;\nfn f(x: Vec) -> Vec { return x - at; }\nfor (var i = 0; i < N; i++) { position += f(position); /* a /* b */ */ }',
  'field wind: FaceField;\nvar n = 0u; loop { if n > 4u { break; } continuing { n++; } } while mass > 1.0 { mass *= 0.5; }',
];

const withScript = (code) =>
  graphOf({
    domain: node('domain', { dim: 2, resolution: 4 }),
    seed: node('seed-particles', { domain: 'domain.domain' }),
    own: { type: 'wgsl', params: { code }, inputs: { particles: 'seed.particles' } },
    totals: node('momentum-probe', { particles: 'own.particles' }),
    mass: probe('totals.mass'),
  });

function sealed(opening, header, rest) {
  const chunks = [Buffer.from(`${opening}\n${header}\n`), rest];
  const sum = Buffer.alloc(4);
  sum.writeUInt32BE(checksumOf(chunks));
  return Buffer.concat([...chunks, sum]);
}

function readDocument(json, source) {
  if (isExperiment(json)) return experimentFromJson(json, source);
  return validateGraph(graphFromJson(json, source), library);
}

export async function fuzzTargets() {
  const graph = jsonSample('graph/samples/version-1.json');
  const experiment = jsonSample('lab/samples/experiment-version-1.json');
  const liteGraph = jsonSample('editor/samples/litegraph-version-1.json').exported;
  const checkpoint = sample('cli/samples/checkpoint-version-1.sluice');
  const [opening, header] = checkpoint.toString('latin1').split('\n');
  const planes = checkpoint.subarray(opening.length + header.length + 2, -4);
  const meshes = await meshSeeds();
  return {
    graphs: {
      make: (dice) => mutatedJsonText(dice, graph),
      async read(text) {
        const parsed = parseGraph(text, 'The input');
        const saved = serializeGraph(parsed);
        if (serializeGraph(parseGraph(saved, 'The copy')) !== saved)
          throw new Error('It changes each time it is saved.');
        await compile(parsed);
      },
    },
    expressions: {
      make: (dice) => mutatedText(dice, dice.pick(EXPRESSIONS)),
      read: (formula) => compile(graphOf({ sum: math(formula, { a: { expr: 'time' } }), out: probe('sum.number') })),
    },
    scripts: {
      make: (dice) => mutatedText(dice, dice.pick(SCRIPTS)),
      read: (code) => compile(withScript(code), { library }),
    },
    meshes: {
      make(dice) {
        const { name, bytes, json, around } = dice.pick(meshes);
        return { name, bytes: json && dice.below(4) ? around(mutatedJson(dice, json)) : mutatedBytes(dice, bytes) };
      },
      async read({ name, bytes }) {
        const readFile = async (path) =>
          path === name ? bytes : Promise.reject(new InputError(`There is no ${path}.`));
        const { positions, triangles } = await readMesh(name, readFile);
        if (!positions.every(Number.isFinite) || triangles.some((corner) => 3 * corner >= positions.length))
          throw new Error('The mesh that came out is not sound.');
      },
    },
    checkpoints: {
      // With its checksum mended, as a program that writes checkpoints wrongly would leave it.
      make: (dice) =>
        dice.below(4)
          ? sealed(opening, mutatedJsonText(dice, JSON.parse(header)), planes)
          : mutatedBytes(dice, checkpoint),
      read(bytes) {
        const { snapshot, history, warnings } = decodeCheckpoint(bytes, 'input.sluice', 'Delete it.');
        const numbers = [
          snapshot.frame,
          snapshot.steps,
          1 / snapshot.epoch.fps,
          lastFrameOf(history),
          new WarningLog(warnings).remarks.length,
        ];
        const parts = [...snapshot.parts.values()];
        if (
          !numbers.every(Number.isFinite) ||
          parts.some(({ words, length, type }) => words.length !== length * componentsOf(type))
        )
          throw new Error('The checkpoint that came out is not sound.');
      },
    },
    links: {
      make(dice) {
        const json = dice.pick([graph, experiment]);
        const packed = gzipSync(dice.below(2) ? mutatedJsonText(dice, json) : JSON.stringify(json));
        const link = `#graph=${(dice.below(3) ? packed : mutatedBytes(dice, packed)).toString('base64url')}&name=a`;
        return dice.below(3) ? link : mutatedText(dice, link);
      },
      read: async (link) => readDocument((await readFragment(link)).json, 'The link'),
    },
    experiments: {
      make: (dice) => mutatedJsonText(dice, experiment),
      read: (text) => readDocument(readJson(text, 'The input'), 'The input'),
    },
    litegraph: {
      make: (dice) => mutatedJson(dice, liteGraph),
      read: (json) => serializeGraph(fromLiteGraph(json, library)),
    },
  };
}

/** Whether the input was taken. Anything but a refusal is thrown on. */
export async function tryInput({ read }, input) {
  try {
    await read(input);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
