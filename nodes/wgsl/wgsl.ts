import { DomainWire } from '../../src/data/domain.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { NumberWire } from '../../src/data/small.ts';
import { InputError } from '../../src/errors.ts';
import { defineAdaptiveNode, optional, socket, structural, type Wires } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { type GraphNode, own } from '../../src/graph/schema.ts';
import type { Signature, SocketDecl } from '../../src/graph/signature.ts';
import { densityParam, MaterialWire } from '../materials/material.ts';
import { makeMaterial } from './as-material.ts';
import { type Declaration, FIELD_KINDS } from './declarations.ts';
import { STRETCH } from './energy.ts';
import type { Values } from './environment.ts';
import { runOverGrid } from './over-grid.ts';
import { runOverParticles } from './over-particles.ts';
import { type Script, scriptOf } from './script.ts';

interface Mode extends Pick<Signature, 'inputs' | 'params' | 'outputs'> {
  readonly declares: readonly Declaration['kind'][];
  /** The variables that it gives a meaning, which a declaration would hide. */
  readonly reserved: readonly string[];
  build(recorder: Recorder, script: Script, values: Values): Wires;
}

const dt = optional(NumberWire, 'The substep, if the code uses it.', { unit: 's' });
const loopBudget = structural.int(10000, 'The most loop passes for one particle or site.', { min: 1, max: 20000 });
const anyField = (help: string): SocketDecl => ({ kinds: FIELD_KINDS, help });

const MODES: Readonly<Record<string, Mode>> = {
  particles: {
    inputs: { particles: socket(ParticlesWire, 'Over particles: the particles.'), dt },
    params: { loopBudget },
    outputs: { particles: socket(ParticlesWire, 'Over particles: with the attributes that the code sets.') },
    declares: ['param', 'attribute', 'field'],
    reserved: [],
    build: (...given) => ({ particles: runOverParticles(...given) }),
  },
  grid: {
    inputs: {
      field: { ...anyField('Over a grid: the field to change.'), optional: true },
      domain: optional(DomainWire, 'Over a grid: where to make a new field, if "field" is not wired.'),
      dt,
    },
    params: {
      loopBudget,
      makes: structural.choice(FIELD_KINDS, 'Over a grid: the kind of a new field.'),
      holds: structural.choice(['number', 'vector'], 'Over a grid: what a new field holds at each cell or node.'),
      unit: structural.text('', 'Over a grid: the unit of the result. Empty keeps that of a changed field.'),
    },
    outputs: { field: anyField('Over a grid: the changed or new field.') },
    declares: ['param', 'field'],
    reserved: ['value', 'site', 'position', 'axis', 'dx', 'cells'],
    build: (...given) => ({ field: runOverGrid(...given) }),
  },
  material: {
    inputs: {},
    params: { density: { ...densityParam, help: 'As a material: its mass per volume, at rest.' } },
    outputs: { material: socket(MaterialWire, 'As a material: for Seed Particles and the solver.') },
    declares: ['param', 'attribute'],
    reserved: [...Object.keys(STRETCH), 'energy', 'INFEASIBLE', 'deformation'],
    build: makeMaterial,
  },
};

const params = {
  over: structural.choice(Object.keys(MODES), 'What the code runs over.'),
  code: { ...structural.text('', 'WGSL statements, with any functions and declarations.'), language: 'wgsl' as const },
};

function plainText(node: GraphNode, name: 'over' | 'code'): string {
  const value = own(node.params, name) ?? params[name].default;
  if (typeof value === 'string') return value;
  throw new InputError(`parameter "${name}" decides the node's sockets, so it must be plain text.`);
}

const ofAllModes = <Part extends 'inputs' | 'params' | 'outputs'>(part: Part): Mode[Part] =>
  Object.assign({}, ...Object.values(MODES).map((mode) => mode[part]));

export default defineAdaptiveNode({
  type: 'wgsl',
  label: 'WGSL',
  keywords: 'wrangle script code shader custom',
  help: 'Runs your own code over particles or a grid, or makes a material of it. What the code declares appears as sockets.',
  inputs: ofAllModes('inputs'),
  params: { ...params, ...ofAllModes('params') },
  outputs: ofAllModes('outputs'),
  adapt(node) {
    const over = plainText(node, 'over');
    const mode = own(MODES, over);
    if (!mode)
      throw new InputError(`parameter "over" cannot be "${over}". Choose from: ${params.over.options?.join(', ')}.`);
    const script = scriptOf(plainText(node, 'code'));
    const taken = ['time', 'DIM', ...mode.reserved, ...Object.keys({ ...params, ...mode.params, ...mode.inputs })];
    for (const { kind, name, start } of script.declarations) {
      if (!mode.declares.includes(kind))
        throw script.source.fault(start, `code over "${over}" can declare no ${kind}. Remove it, or change "over".`);
      if (taken.includes(name))
        throw script.source.fault(start, `the node has a "${name}" of its own. Rename this one.`);
    }
    const fields = script.declared('field').map(({ name, type, help }) => {
      const domain = over === 'grid' ? undefined : null;
      return [name, { kinds: type ? [type] : FIELD_KINDS, help, domain }];
    });
    const declared = script.declared('param').map(({ name, signature }) => [name, signature]);
    return {
      inputs: { ...mode.inputs, ...Object.fromEntries(fields) },
      params: { ...params, ...mode.params, ...Object.fromEntries(declared) },
      outputs: mode.outputs,
    };
  },
  build: (recorder, values) =>
    MODES[values.over as string].build(recorder, scriptOf(values.code as string), values as Values),
});
