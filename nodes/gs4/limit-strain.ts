import { type Data, SINGLE } from '../../src/data/data.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { attributeOf, bodyOf } from '../materials/binding.ts';
import { MaterialWire } from '../materials/material.ts';
import { isRated, isStrain, keptBy } from './strains.ts';

export default defineNode({
  type: 'limit-strain',
  label: 'Limit Strain',
  keywords: 'gs4 admissible definite polymer return mapping',
  help: "Brings back strains that a step by rates has taken out of their material's range: water that has expanded, or a polymer whose I + s is no longer definite.",
  inputs: {
    particles: socket(ParticlesWire, 'From GS4 Correct.'),
    material: socket(MaterialWire, 'What they are made of.'),
  },
  outputs: {
    particles: socket(ParticlesWire, 'Within range.'),
    repaired: socket(NumberWire, 'How many polymer particles were out of range.', { unit: '1' }),
  },
  build(recorder, { particles, material }) {
    const noTime = recorder.zeros('f32', SINGLE);
    const written: Record<string, Data> = {};
    let repaired = noTime;
    for (const kept of keptBy(recorder, particles, material, { stepped: true, dt: noTime }).filter(isStrain)) {
      const { part, role, name, type } = kept;
      const before = written[name] ?? attributeOf(particles, name, type);
      if (!before || part.branch.kinematics === 'solid') continue;
      const admitted = isRated(kept) ? `admitted_${role}()` : `next_${role}(package::lib::space::Mat())`;
      const source = `fn main(particle: u32) {
        @if(member) if !args::member::holds() { return; }
        args::set_result(args::body::${admitted});
      }`;
      const args = { member: part.member, body: bodyOf(part.matter(particles), part.branch) };
      const after = recorder.kernel({ module: { source }, over: particles, args, write: { result: before } }).result;
      written[name] = after;
      if (!isRated(kept)) continue;
      const count = recorder.reduce('f32', 'sum', 'f32(any(before[0] != after[0]))', { before, after }, particles);
      repaired = recorder.compute('f32', 'repaired + count', { repaired, count });
    }
    return { particles: withAttributes(particles, written), repaired: numberOf(repaired, '1') };
  },
});
