import { InputError } from '../errors.ts';
import { cloned, freshName, type GraphEditor } from './edits.ts';
import { paramsUsedBy, withWholeZones } from './fragment.ts';
import { type Point, setLayout, storedPositions } from './layout.ts';
import { upstreamOf, type WireType } from './links.ts';
import { socketAt, typeAt, wiresOf } from './matching.ts';
import { GROUP_INPUT, type Group, type Level, splitLink } from './schema.ts';

/** How a group declares a socket for this wire. */
export function groupSocketFor({ kinds, unit }: Pick<WireType, 'kinds' | 'unit'>): { type: string; unit?: string } {
  return { type: kinds.join('|') || 'Any', ...(unit !== undefined && { unit }) };
}

/** Moves nodes into a new group, and puts a node that runs it in their place. The result does not change. Returns that node's id. */
export function groupNodes(
  editor: GraphEditor,
  chosen: readonly string[],
  types?: ReadonlyMap<string, WireType>,
): string {
  const { graph, level } = editor;
  const ids = withWholeZones(level, chosen);
  checkGroupable(level, ids);
  const nodes = Object.fromEntries(ids.map((id) => [id, cloned(level.nodes[id])]));
  const params = paramsUsedBy(level, Object.values(nodes));
  const group: Group = { title: 'Group', nodes, outputs: {}, ...(Object.keys(params).length && { params }) };
  const isInside = (link: string): boolean => ids.includes(splitLink(link)[0]);
  const socketFor = (from: string) => groupSocketFor(typeAt(editor, from, types));

  const name = freshName('group', graph.groups ?? {});
  const id = freshName('group', level.nodes);
  const [inputs, outputs] = [new Map<string, string>(), new Map<string, string>()];
  const wires = wiresOf(level);
  for (const [from, to] of wires.filter(([from, to]) => isInside(from) !== isInside(to))) {
    if (isInside(from)) {
      const output = outputs.get(from) ?? freshName(splitLink(from)[1], group.outputs);
      outputs.set(from, output);
      group.outputs[output] = { ...socketFor(from), from };
      editor.link(`${id}.${output}`, to);
      continue;
    }
    const [reader, socket] = splitLink(to);
    const input = inputs.get(from) ?? freshName(socket, { ...group.inputs, ...params });
    inputs.set(from, input);
    // Its source may be bypassed, and so give nothing.
    const optional = wires.every(
      ([other, end]) => other !== from || !isInside(end) || socketAt(editor, end, 'input').optional,
    );
    group.inputs = { ...group.inputs, [input]: { ...socketFor(from), ...(optional && { optional }) } };
    nodes[reader].inputs = { ...nodes[reader].inputs, [socket]: `in.${input}` };
  }

  graph.groups = { ...graph.groups, [name]: group };
  level.nodes = Object.fromEntries(Object.entries(level.nodes).filter(([key]) => !ids.includes(key)));
  level.nodes[id] = { type: 'group', group: name };
  if (group.params) level.nodes[id].params = Object.fromEntries(Object.keys(params).map((param) => [param, { param }]));
  for (const [from, input] of inputs) editor.link(from, `${id}.${input}`);

  const corners = [...storedPositions(graph, editor.name)].filter(([key]) => ids.includes(key));
  const mean = (axis: number): number =>
    Math.round(corners.reduce((sum, [, at]) => sum + at[axis], 0) / corners.length);
  const middle: Point | undefined = corners.length ? [mean(0), mean(1)] : undefined;
  setLayout(graph, name, corners);
  setLayout(graph, editor.name, [...ids.map((key) => [key, undefined] as const), [id, middle]]);
  return id;
}

function checkGroupable(level: Level, ids: readonly string[]): void {
  if (ids.length === 0) throw new InputError('Select the nodes to group first.');
  const zone = ids.find((id) => level.nodes[id].type === 'simulation');
  if (zone) throw new InputError('a Simulation zone stays at the top level. Group the nodes inside it instead.', zone);
  if (ids.includes(GROUP_INPUT))
    throw new InputError(
      "inside a group, this id stands for the group's inputs. Duplicate the node, and use the copy.",
      GROUP_INPUT,
    );
  const upstream = new Set(ids.flatMap((id) => [...upstreamOf(level, id)]));
  const between = [...upstream].find(
    (other) => !ids.includes(other) && ids.some((id) => upstreamOf(level, other).has(id)),
  );
  if (between)
    throw new InputError(
      'it lies between the selected nodes, so their group would feed itself. Select it too.',
      between,
    );
}
