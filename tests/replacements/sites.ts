import { offersFor } from '../../editor/canvas/offers.ts';
import { replacementBy } from '../../editor/canvas/replacement.ts';
import { levelAt } from '../../editor/document/place.ts';
import { library } from '../../nodes/index.ts';
import { surveyWires } from '../../src/eval/compile/survey.ts';
import { Host } from '../../src/eval/record/host.ts';
import { typeOfWire } from '../../src/eval/trace/scope.ts';
import { traceGraph } from '../../src/eval/trace/trace.ts';
import { editGraph } from '../../src/graph/edits.ts';
import { wiresOf } from '../../src/graph/matching.ts';
import { splitLink } from '../../src/graph/schema.ts';
import { typesOf } from '../../src/graph/wiring.ts';
import { smallPreset } from '../scenes/small.ts';

const LIMITS = { maxStorageBuffersPerShaderStage: 8, maxStorageBufferBindingSize: 2 ** 31 };

/** Presets carry their own files. */
export const readNothing = (path: string) => Promise.reject(new Error(`${path} is not in the graph`));

/** What a group node's replacements depend on: its group, the types that it is given, and the outputs that are read. */
function surroundingsOf({ name, level }, id, types): string {
  const { type, group, inputs = {} } = level.nodes[id];
  const given = Object.entries(inputs).map(([input, from]) => {
    const { kinds, unit, offers = [] } = types.get(from);
    return [input, kinds, unit, [...offers].sort()];
  });
  const read = wiresOf(level).flatMap(([from]) => (splitLink(from)[0] === id ? [splitLink(from)[1]] : []));
  return JSON.stringify([name && `${name}/${id}`, type, group, given.sort(), [...new Set(read)].sort()]);
}

/** The group and Function nodes that a preset runs, at any depth. Replacing one that is bypassed or switched off changes nothing. */
export async function sitesOf(preset: string) {
  const graph = smallPreset(preset);
  // One host for all trials, so that each mesh is prepared once.
  const host = new Host(LIMITS, readNothing, 1, true, false);
  const { wires: running } = await traceGraph(graph, library, host);
  const built = new Set([...running.keys()].map((path) => path.slice(0, path.lastIndexOf('/'))));
  const wires = await surveyWires(graph, library, host);
  const within = (path: string[], outer: string[]) => {
    const place = levelAt(graph, library, path);
    // A recursion shows the same level again.
    if (outer.includes(place.name)) return [];
    const types = typesOf(place, (link) => {
      const wire = wires.get(place.prefix + link);
      return wire && typeOfWire(wire);
    });
    return Object.keys(place.level.nodes)
      .filter((id) => place.level.nodes[id].group && built.has(place.prefix + id))
      .flatMap((id) => [
        {
          name: `${preset}:${place.prefix}${id}`,
          place,
          id,
          types,
          host,
          surroundings: surroundingsOf(place, id, types),
        },
        ...within([...path, id], [...outer, place.name]),
      ]);
  };
  return within([], []);
}

/** Each replacement that the editor offers for a site, and the graph that choosing it gives. */
export function trialsAt({ name, place, id, types, host }) {
  return offersFor(place, new Map()).flatMap((offer) => {
    const fit = replacementBy(offer, place, id, types);
    if (!fit) return [];
    const change = (top) => fit.change(place.path.reduce((editor, inner) => editor.inside(inner), top));
    const edit = () => editGraph(place.graph, library, change).graph;
    const by = `${offer.label} (${offer.source})`;
    // One that lacks an input is refused for that, wherever its group stands.
    const lacks = /needs .*/.exec(fit.note)?.[0];
    const kind = `${place.level.nodes[id].group} > ${by}: ${lacks ?? `${fit.note} in ${place.name}`}`;
    return [{ name: `${name} > ${by}`, kind, note: fit.note, graph: place.graph, host, edit }];
  });
}

const known = new Map<string, ReturnType<typeof sitesOf>>();

/** Undefined if the editor does not offer it. */
export async function trialNamed(name: string) {
  const [preset] = name.split(':');
  if (!known.has(preset)) known.set(preset, sitesOf(preset));
  const site = (await known.get(preset)).find((each) => name.startsWith(`${each.name} > `));
  return site && trialsAt(site).find((trial) => trial.name === name);
}
