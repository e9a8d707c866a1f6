import { copyNodes } from '../../src/graph/fragment.ts';
import type { Point } from '../../src/graph/layout.ts';
import { knownSignature } from '../../src/graph/matching.ts';
import { FORMAT, FORMAT_VERSION, type Graph, type GraphNode } from '../../src/graph/schema.ts';
import { type Catalog, CONSTRUCTS, type NodeSignature, type Place, type Signature } from '../../src/graph/signature.ts';

/** Something that search can add. */
export interface Offer {
  readonly label: string;
  readonly source: 'node' | 'group' | 'construct' | 'this graph' | 'your library';
  /** What is pasted. */
  readonly fragment: Graph;
  /** The node of the fragment that wires go to. */
  readonly id: string;
  readonly signature: Signature;
}

const ZONE_SPAN: Point = [420, 0];

export const idFor = (type: string): string => type.replace(/[^A-Za-z0-9]+(.?)/g, (_, letter) => letter.toUpperCase());

function offerOf(
  catalog: Catalog,
  source: Offer['source'],
  parts: Pick<Graph, 'nodes' | 'groups' | 'layout'>,
  label?: string,
): Offer[] {
  const [id] = Object.keys(parts.nodes);
  const fragment: Graph = {
    format: FORMAT,
    version: FORMAT_VERSION,
    ...parts,
    layout: { '': { [id]: [0, 0] }, ...parts.layout },
  };
  const signature = id && knownSignature(id, { graph: fragment, level: fragment, catalog });
  return signature ? [{ label: label ?? signature.label, source, fragment, id, signature }] : [];
}

/** Every node type, construct and group that could be added to a level. */
export function offersFor(place: Place, userGroups: ReadonlyMap<string, Graph>): Offer[] {
  const { catalog, graph } = place;
  const single = (source: Offer['source'], id: string, node: GraphNode, label?: string): Offer[] =>
    offerOf(catalog, source, { nodes: { [idFor(id)]: node } }, label);
  const zone = (type: 'simulation' | 'repeat'): Offer[] => {
    const nodes = { [type]: { type }, [`${type}End`]: { type: `${type}-end`, zone: type } };
    const layout = { '': { [type]: [0, 0], [`${type}End`]: [...ZONE_SPAN] } };
    return offerOf(catalog, 'construct', { nodes, layout }, `${CONSTRUCTS[type].label} zone`);
  };
  const emptyGroup = (type: 'group' | 'function'): Offer[] => {
    const { label } = CONSTRUCTS[type];
    const parts = {
      nodes: { [type]: { type, group: type } },
      groups: { [type]: { title: label, nodes: {}, outputs: {} } },
    };
    const help =
      type === 'group'
        ? 'An empty group.'
        : 'An empty group, carried on a Function wire with the inputs wired here bound.';
    return offerOf(catalog, 'construct', parts).map((offer) => ({ ...offer, signature: { ...offer.signature, help } }));
  };
  const hasSimulation = place.level !== graph || Object.values(graph.nodes).some(({ type }) => type === 'simulation');
  return [
    ...[...catalog.nodes.values()].flatMap((definition) =>
      formsOf(definition).flatMap(({ node, label }) => single('node', definition.type, node, label)),
    ),
    ...[...catalog.groups].flatMap(([group, versions]) =>
      single('group', group, { type: 'group', version: Math.max(...versions.keys()), group }),
    ),
    ...(hasSimulation ? [] : zone('simulation')),
    ...zone('repeat'),
    ...['switch', 'call'].flatMap((type) => single('construct', type, { type })),
    ...emptyGroup('group'),
    ...emptyGroup('function'),
    ...Object.keys(graph.groups ?? {}).flatMap((group) => {
      const level = { nodes: { [idFor(group)]: { type: 'group', group } } };
      return offerOf(catalog, 'this graph', copyNodes({ ...place, level }, Object.keys(level.nodes), new Map()));
    }),
    ...[...userGroups].flatMap(([title, fragment]) => offerOf(catalog, 'your library', fragment, title)),
  ];
}

/** A node whose outputs depend on a choice is offered once for each option. */
function formsOf({ type, label, version, params, adapt }: NodeSignature): { node: GraphNode; label: string }[] {
  const plain: GraphNode = { type, ...(version > 1 && { version }) };
  for (const [name, { options = [] }] of adapt ? Object.entries(params) : []) {
    const forms = options.map((option) => ({
      node: { ...plain, params: { [name]: option } },
      label: `${label} (${option})`,
    }));
    if (new Set(forms.map(({ node }) => Object.keys(adapt?.(node).outputs ?? {}).join())).size > 1) return forms;
  }
  return [{ node: plain, label }];
}
