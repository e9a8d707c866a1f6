import { Code } from '../../src/data/code.ts';
import type { Small } from '../../src/data/small.ts';
import { InputError, suggest } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { alarm } from '../../src/eval/record/reports.ts';
import { compileFirst } from '../../src/eval/record/user-source.ts';
import { type FlowRule, type Material, type Matter, materialOf } from '../materials/material.ts';
import { elementType } from './declarations.ts';
import { derivativesOf, derivedLaw, LOG_VOLUME, STRETCH, stretchLoads } from './energy.ts';
import { Environment, type Values } from './environment.ts';
import { LIKELY_CAUSES, watchFinite } from './finite.ts';
import { countOf, loopsOf, mostPasses } from './loops.ts';
import { multiplyOutPowers } from './powers.ts';
import type { Script, Use } from './script.ts';
import { descendantsOf, nameOf, type Syntax } from './syntax.ts';
import { offeredName, PRELUDE, Translation, userName } from './translate.ts';

const MAPPING = 'return_mapping';
const MOST_PASSES = 1000;

function remedyFor({ name, assigned }: Use): string | undefined {
  if (name === 'dt') return 'A material does not know the substep.';
  const type = ['position', 'velocity'].includes(name) ? 'Vec' : 'f32';
  return assigned ? undefined : `To read an attribute, declare it: "attribute ${name}: ${type};"`;
}

/** The statements give the energy, and a function `return_mapping()` any plasticity. */
export function makeMaterial(recorder: Recorder, script: Script, values: Values): { material: Material } {
  const { node } = recorder;
  const mapping = script.definitions.get(MAPPING);
  // Attributes are bound, and the dimension is known, only where a solver puts the material to use.
  const environmentFor = (matter?: Matter): Environment => {
    const environment = new Environment(script, remedyFor);
    environment.offerParams(recorder, values);
    for (const { name, type } of script.declared('attribute')) {
      const first =
        matter && (() => `${environment.bind(matter.read(name, elementType(type, matter.particles.dim)))}()`);
      environment.offer(name, type, first, name === 'id' ? 'permanent' : undefined);
    }
    for (const [name, [type]] of Object.entries(STRETCH))
      environment.offer(name, type, undefined, type === 'f32' ? 'worked out from "sigma"' : undefined);
    environment.offer('INFEASIBLE', 'f32', () => 'package::materials::linearised::INFEASIBLE', 'a constant');
    environment.offer('energy', 'f32');
    return environment;
  };
  const translation = new Translation(script, environmentFor(), { rewrite: multiplyOutPowers });
  const [energyUses, mappingUses] = [usesFrom(script, script.body), mapping ? usesFrom(script, mapping) : []];
  checkRoles(script, energyUses, mappingUses);
  checkLoops(script);
  const derivatives = derivativesOf(translation);

  const bound = (matter: Matter, uses: readonly Use[]): [Environment, string] => {
    const { dim } = matter.particles;
    const plain = translation.standalone(dim);
    compileFirst(recorder, plain, node);
    const wgsl = `${plain.wgsl}\n${derivatives}\nfn log_volume(e: Vec) -> f32 { return e.x; }`;
    const explain = (message: string): string =>
      `the engine cannot differentiate this energy: ${plain.explain(message, 0)} Keep what depends on the stretch in numbers, vectors and matrices.`;
    compileFirst(recorder, { wgsl, explain }, node);
    const environment = environmentFor(matter);
    return [environment, environment.loads(namesOf(uses))];
  };
  const kept = script.declared('attribute').filter(({ name }) => script.assigns(name));
  const watch = watchFinite(recorder, [...namesOf(mappingUses.filter(({ assigned }) => assigned))]);
  const rule: FlowRule = {
    code(matter) {
      const [environment, loads] = bound(matter, mappingUses);
      const run = watch(environment, matter.particles.dim, namesOf(mappingUses), `${userName(MAPPING)}();`);
      const sigma = offeredName('sigma');
      // A singular value that the code leaves alone must not pick up the rounding of 1 + e.
      const bySigma = `select(${sigma} - 1.0, e, ${sigma} == 1.0 + e)`;
      const projected = script.assigns('sigma') ? bySigma : script.assigns('strain') ? offeredName('strain') : 'e';
      const nexts = kept.map(
        ({ name, type }) =>
          `fn next_${name}(e: Vec, projected: Vec) -> ${type} { flow(e); return ${offeredName(name)}; }`,
      );
      const glue = `fn flow(e: Vec) { ${loads} ${stretchLoads(translation)} ${run} }
        fn project(e: Vec) -> Vec { flow(e); return ${projected}; }`;
      return new Code(
        { source: [PRELUDE, LOG_VOLUME, translation.variables, translation.code, glue, ...nexts].join('\n') },
        environment.args,
      );
    },
    updates: ({ particles }) =>
      Object.fromEntries(kept.map(({ name, type }) => [name, elementType(type, particles.dim)])),
  };
  const settings = {
    needs_volume: namesOf(energyUses).has('logJ'),
    // Only a warning, since a line search may try states that it then rejects.
    not_finite: alarm(
      recorder,
      'warning',
      `a derivative of its energy is not finite, and counts as zero. ${LIKELY_CAUSES}`,
    ),
    unstable: alarm(recorder, 'error', 'its energy has a negative stiffness at rest. Check the signs of its terms.'),
  };
  return materialOf({
    density: (values.density as Small).value,
    kinematics: 'solid',
    law: {
      code: (matter) => derivedLaw(translation, derivatives, ...bound(matter, energyUses), settings),
    },
    flowRules: mapping ? [rule] : [],
  });
}

const namesOf = (uses: readonly Use[]): Set<string> => new Set(uses.map(({ name }) => name));

/** The variables that `root` mentions, itself or through the functions that it calls. */
function usesFrom(script: Script, root: Syntax): Use[] {
  const reached = new Set([root]);
  const mentions = new Set<number>();
  for (const part of reached) {
    for (const node of descendantsOf(part).filter(({ kind }) => kind === 'ref')) {
      const definition = script.bindings.has(node.start) && script.definitions.get(nameOf(node));
      if (definition) reached.add(definition);
      mentions.add(node.start);
    }
  }
  return script.uses.filter(({ start, called }) => !called && mentions.has(start));
}

function checkRoles(script: Script, energyUses: readonly Use[], mappingUses: readonly Use[]): void {
  const { source, definitions } = script;
  const mapping = definitions.get(MAPPING);
  if (mapping && (mapping.kind !== 'fn' || mapping.params.length || mapping.returnType))
    throw source.fault(mapping.start, `write this as "fn ${MAPPING}() { ... }", which sets "sigma" or "strain".`);
  for (const use of script.uses.filter(({ assigned }) => assigned)) {
    const { name, start } = use;
    const [holder] = [...definitions].find(([, part]) => start >= part.start && start < part.end) ?? [];
    if (name === 'energy' && holder)
      throw source.fault(start, 'a function cannot set "energy". Return the value, and set it outside.');
    if (name !== 'energy' && energyUses.includes(use))
      throw source.fault(start, `the energy cannot set "${name}". Do that in "fn ${MAPPING}() { ... }".`);
    if (holder && !mapping)
      throw source.fault(start, `only a function "${MAPPING}" can set "${name}". ${suggest(holder, [MAPPING])}`);
    if (name === 'strain' && script.assigns('sigma'))
      throw source.fault(start, 'set either "sigma" or "strain", not both.');
  }
  const stray = mappingUses.find(({ name }) => name === 'energy');
  if (stray)
    throw source.fault(
      stray.start,
      `"energy" is not known in "${MAPPING}". Put its formula in a function, and call that.`,
    );
  if (!script.assigns('energy'))
    throw new InputError('its code must set "energy", as in "energy = 1e4 * dot(strain, strain);".');
}

/** A material's code runs many times a particle, in other nodes' kernels. So its budget is small, and met beforehand. */
function checkLoops(script: Script): void {
  const loops = loopsOf(script);
  const open = loops.find((loop) => countOf(script, loop) === Infinity);
  if (open)
    throw script.source.fault(
      open.start,
      `a material's loops count to a constant: "for (var i = 0; i < 20; i++)". Use "break" to end one sooner.`,
    );
  const most = Math.max(...[script.body, ...script.definitions.values()].map((part) => mostPasses(script, part)));
  if (most > MOST_PASSES)
    throw script.source.fault(
      loops[0].start,
      `its loops can take ${most} passes, and a material may take ${MOST_PASSES}. Shorten them.`,
    );
}
