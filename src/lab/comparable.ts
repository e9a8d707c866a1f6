import { componentsOf, type Data, describeSet } from '../data/data.ts';
import { Domain } from '../data/domain.ts';
import { attributeUnits, type Particles } from '../data/particles.ts';
import { leavesOf, type Wire } from '../data/wire.ts';
import { InputError, suggest } from '../errors.ts';
import type { Simulation } from '../eval/simulation.ts';
import { own, splitLink } from '../graph/schema.ts';
import type { Picture } from '../view/picture.ts';

/** One array or single value of a wire. */
export interface Comparable {
  /** As `Simulation.read` takes it. */
  readonly wire: string;
  /** Its path within the wire, or the last word of that, such as `velocity`. Left out, the most telling one. */
  readonly part?: string;
}

/** A part, with what it takes to pair its elements with another branch's and to draw them. */
export interface Part {
  readonly path: string;
  readonly values: Data;
  readonly unit?: string;
  /** Of a field. */
  readonly grid?: { readonly domain: Domain; readonly sites: 'cells' | 'nodes' | 'faces' | 'edges' };
  readonly valid?: Data;
  readonly ids?: Data;
  /** Their sum is where each row lies. */
  readonly places: readonly Data[];
}

/** Of the solids' many columns, those that say how they move. */
const MOVING: Readonly<Record<string, Readonly<Record<string, string | undefined>>>> = {
  SolidMesh: { 'vertices.displacement': 'm', 'vertices.velocity': 'm/s' },
  RigidBodies: {
    'bodies.centre': 'm',
    'bodies.orientation': undefined,
    'bodies.momentum': undefined,
    'bodies.angularMomentum': undefined,
  },
};
const PLACES = [['attributes.position'], ['vertices.attributes.position'], ['vertices.rest', 'vertices.displacement']];

const lastWord = (path: string): string => path.slice(path.lastIndexOf('.') + 1);

function gridOf({ kind }: Wire, { set }: Data, domain: Domain | undefined): Part['grid'] {
  if (!domain || set.kind === 'rows' || set.dim !== domain.dim) return undefined;
  if (kind === 'FaceField') return { domain, sites: 'faces' };
  if (kind === 'EdgeField' && domain.dim === 3) return { domain, sites: 'edges' };
  if (set.kind === 'blocks') return { domain, sites: set.ofCells ? 'cells' : 'nodes' };
  const sites = (['cells', 'nodes'] as const).find((name) => describeSet(domain[name]) === describeSet(set));
  return sites && { domain, sites };
}

function domainFor(simulation: Simulation, wire: Wire): Domain | undefined {
  if (wire.domain instanceof Domain) return wire.domain;
  return (simulation.published('picture')[0]?.value as Picture | undefined)?.domain;
}

/** The paths worth offering, the most telling first. */
function tellingPaths(wire: Wire, domain: Domain | undefined): string[] {
  const leaves = leavesOf(wire);
  const [moving, main] = [own(MOVING, wire.kind), ['values', 'value'].find((path) => leaves.has(path))];
  if (moving || main) return moving ? Object.keys(moving) : [main as string];
  const paths = [...leaves].flatMap(([path, data]) => {
    const isAttribute = path.startsWith('attributes.') && path !== 'attributes.id';
    return isAttribute || (data.type !== 'u32' && gridOf(wire, data, domain)) ? [path] : [];
  });
  return [...new Set([...paths.filter((path) => lastWord(path) === 'velocity'), ...paths])];
}

/** What can be compared, of the state and the fields that the View is given, or of some wires. Single values come last. */
export function comparables(
  simulation: Simulation,
  paths: readonly string[] = usualWires(simulation),
): (Required<Comparable> & { label: string })[] {
  const found = [...new Set(paths)].flatMap((path) => {
    const wire = simulation.wires.get(path);
    const parts = wire ? tellingPaths(wire, domainFor(simulation, wire)) : [];
    const name = simulation.state.has(path) ? splitLink(path)[1] : path;
    return parts.map((part) => ({
      wire: path,
      part,
      label: /^values?$/.test(part)
        ? name
        : `${name}: ${part.replace(/^(attributes|vertices|bodies)\.|\.values$/g, '')}`,
    }));
  });
  return [...found.filter(({ part }) => part !== 'value'), ...found.filter(({ part }) => part === 'value')];
}

function usualWires(simulation: Simulation): string[] {
  const [view] = simulation.published('picture');
  const shown = Object.values(own(simulation.graph.nodes, view?.node ?? '')?.inputs ?? {});
  const isField = (path: string): boolean => leavesOf(simulation.wires.get(path)).has('values');
  return [...simulation.state.keys(), ...shown.filter(isField)];
}

/** `branch` names the simulation in a refusal. */
export function partOf(simulation: Simulation, wire: Wire, asked: Comparable, branch: string): Part {
  const [leaves, domain] = [leavesOf(wire), domainFor(simulation, wire)];
  const telling = tellingPaths(wire, domain);
  const paths = [...telling, ...leaves.keys()];
  const { part = telling[0] } = asked;
  if (part === undefined)
    throw new InputError(
      `"${asked.wire}" is a ${wire.kind}, with no field or particles. Compare a wire that has some.`,
    );
  const path = leaves.has(part) ? part : paths.find((each) => lastWord(each) === part);
  if (path === undefined) {
    const hint = suggest(lastWord(part), telling.map(lastWord));
    throw new InputError(`In ${branch}, "${asked.wire}" has no ${lastWord(part)}. ${hint}`);
  }
  const values = leaves.get(path) as Data;
  const table = path.split('.')[0];
  const places = table === 'bodies' ? ['bodies.centre'] : PLACES.find(([at]) => at.startsWith(table) && leaves.has(at));
  const units = table === 'attributes' ? attributeUnits((wire as Particles).dim) : undefined;
  return {
    path,
    values,
    unit: units ? own(units, lastWord(path)) : (wire.unit ?? own(own(MOVING, wire.kind), path)),
    grid: gridOf(wire, values, domain),
    valid: path === 'values' ? leaves.get('valid') : undefined,
    ids: table === 'attributes' ? leaves.get('attributes.id') : undefined,
    places: places?.map((at) => leaves.get(at) as Data) ?? [],
  };
}

/** Refuses parts whose elements cannot be paired. */
export function checkPair(wire: string, parts: readonly [Part, Part], names: readonly [string, string]): void {
  const where = ({ grid, values: { set } }: Part): string => {
    if (grid) return `on the ${grid.sites} of ${grid.domain.description.replace(/, (open|no-slip|periodic).*/, '')}`;
    return { single: 'a single value', rows: 'a table', lattice: `on ${describeSet(set)} sites`, blocks: '' }[set.kind];
  };
  const size = ({ values }: Part): string => `${componentsOf(values.type)} numbers an element`;
  for (const describe of [where, size]) {
    const [first, second] = parts.map(describe);
    if (first === '' || second === '')
      throw new InputError(`"${wire}" lies on a sparse grid of no known domain. Compare a field that is made from it.`);
    if (first !== second)
      throw new InputError(
        `"${wire}" is ${first} in ${names[0]}, but ${second} in ${names[1]}. Compare particles or a probe instead.`,
      );
  }
}
