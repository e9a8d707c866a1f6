// How the ledger weighs each kind of wire. Apart from index.ts, so that the editor fetches it only for the laboratory.

import { type Args, own } from '../src/data/code.ts';
import { type Data, type IndexSet, vectorType } from '../src/data/data.ts';
import type { FaceField, NodeField } from '../src/data/fields.ts';
import type { Particles, Table } from '../src/data/particles.ts';
import type { RigidBodies, SolidMesh } from '../src/data/solids.ts';
import type { Wire } from '../src/data/wire.ts';
import { unlessRefused } from '../src/errors.ts';
import type { Recorder } from '../src/eval/record/recorder.ts';
import type { Scales, Sums } from '../src/lab/ledger.ts';
import type { Gas } from './gas/wires.ts';
import type { Material } from './materials/material.ts';
import { energyOf } from './materials/response.ts';
import { spins } from './rigid/bodies.ts';
import { positionsOf } from './solids/body.ts';
import { Elasticity } from './solids/elasticity.ts';
import { inertiaOf, type Weights } from './transfer/weights.ts';

type Grid = FaceField | NodeField;

function sum(
  recorder: Recorder,
  entry: string,
  over: IndexSet | Table,
  columns: Record<string, Data>,
  more: Args = {},
): Sums {
  const args = Object.fromEntries(Object.entries(columns).map(([name, data]) => [name, own(data)]));
  const total = ['vec3f', 'sum'] as const;
  const reduce = { scalars: total, momentum: total, angularMomentum: total };
  return recorder.kernel({ module: 'ledger/totals', entry, over, args: { ...args, ...more }, reduce });
}

function ofParticles(recorder: Recorder, particles: Particles, companions: readonly Wire[]): Sums {
  const { position, velocity, mass, affine, id: _, ...others } = particles.attributes;
  const weights = companions.find((wire): wire is Weights => wire.kind === 'Weights');
  const material = companions.find((wire): wire is Material => wire.kind === 'Material');
  const columns = { position, velocity, mass };
  const motion = recorder.shared('ledger motion', [position, velocity, mass, affine ?? mass, particles.count], () =>
    affine && weights && !weights.listed
      ? sum(recorder, 'of_affine_particle', particles, { ...columns, affine }, splineOf(weights))
      : sum(recorder, 'of_point', particles, columns),
  );
  if (!material || !others.volume) return motion;
  const stored = recorder.shared('ledger strain', [...Object.values(others), particles.count], () =>
    unlessRefused(() => {
      const args = { volume: others.volume, energy: energyOf(recorder, particles, material) };
      const allowed = 'select(volume * energy, 0.0, energy >= package::materials::linearised::INFEASIBLE)';
      return recorder.reduce('f32', 'sum', allowed, args, particles);
    }),
  );
  return { ...motion, stored };
}

function splineOf(weights: Weights): Args {
  const inertia = inertiaOf(weights);
  return inertia ? { inertia } : { linear: weights.domain.code, stagger: weights.grid === 'faces' ? 0.5 : 0 };
}

function ofMesh(recorder: Recorder, mesh: SolidMesh): Sums {
  const { mass, velocity, displacement } = mesh.vertices;
  const stored = recorder.shared('ledger strain', [displacement], () => {
    const elements = new Elasticity(recorder, mesh);
    return recorder.reduce('f32', 'sum', 'energy', { energy: elements.response(elements.strain()).energy });
  });
  return { ...sum(recorder, 'of_point', mass.set, { mass, velocity, position: positionsOf(recorder, mesh) }), stored };
}

function ofBodies(recorder: Recorder, rigid: RigidBodies): Sums {
  const { mass, centre, momentum: impetus, angularMomentum: spin } = rigid.bodies;
  return sum(recorder, 'of_body', mass.set, { mass, centre, impetus, spin, turning: spins(recorder, rigid) });
}

function ofGas(recorder: Recorder, { domain, density, momentum: flow, energy, covered }: Gas): Sums {
  const internal = 'select(0.0, volume * (energy - 0.5 * dot(flow, flow) / density), covered == 0u)';
  const stored = recorder.reduce('f32', 'sum', internal, {
    density,
    flow,
    energy,
    covered,
    volume: domain.dx ** domain.dim,
  });
  return { ...sum(recorder, 'of_gas', density.set, { density, flow, covered }, { domain: domain.code }), stored };
}

function ofGrid(recorder: Recorder, { kind, domain, values }: Grid, mass: Grid | undefined): Sums {
  const args = { domain: domain.code, velocity: values, mass: mass?.values };
  return sum(recorder, kind === 'FaceField' ? 'of_faces' : 'of_node', (mass?.values ?? values).set, {}, args);
}

export const scales: Scales = {
  roleOf(wire) {
    if (wire.kind === 'Particles') {
      const { mass, velocity } = (wire as Particles).attributes;
      return mass && velocity ? 'matter' : undefined;
    }
    if (['SolidMesh', 'RigidBodies', 'Gas'].includes(wire.kind)) return 'matter';
    if (wire.kind !== 'FaceField' && wire.kind !== 'NodeField') return undefined;
    const { unit, values, domain } = wire as Grid;
    const isVector = values.type === vectorType(domain.dim);
    if (unit === 'kg') return isVector === (wire.kind === 'FaceField') ? 'mass' : undefined;
    return unit === 'm/s' && isVector ? 'velocity' : undefined;
  },
  weigh(recorder, wire, mass, companions) {
    switch (wire.kind) {
      case 'Particles':
        return ofParticles(recorder, wire as Particles, companions);
      case 'SolidMesh':
        return ofMesh(recorder, wire as SolidMesh);
      case 'RigidBodies':
        return ofBodies(recorder, wire as RigidBodies);
      case 'Gas':
        return ofGas(recorder, wire as Gas);
      default:
        return ofGrid(recorder, wire as Grid, mass as Grid | undefined);
    }
  },
};
