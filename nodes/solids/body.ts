import { type Data, type Dim, type ElementType, matrixType, SINGLE, vectorType } from '../../src/data/data.ts';
import { FORMS, type SolidMesh } from '../../src/data/solids.ts';
import { InputError } from '../../src/errors.ts';
import { socket, type ValuesOf } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { type Material, MaterialWire } from '../materials/material.ts';
import type { Layout } from './layout.ts';
import type { motionParams } from './sockets.ts';
import { uploadRows } from './tables.ts';

export const materialInput = socket(MaterialWire, 'What it is made of: one elastic law.');

const SPACE = 'package::lib::space';

/** One body at rest, moving rigidly. */
export function elasticBody(
  recorder: Recorder,
  dim: Dim,
  layout: Layout,
  spacing: number,
  { material: { models }, velocity, spin }: { material: Material } & ValuesOf<typeof motionParams>,
): { elastic: SolidMesh } {
  const [model] = models;
  if (models.length > 1)
    throw new InputError('its material is a mix. Give each body one material, and use Join Solids.');
  if (model.kinematics !== 'solid')
    throw new InputError('its material is a liquid. Wire an elastic one, such as Stable Neo-Hookean.');
  if (model.beside?.length || model.factors)
    throw new InputError(
      'its material has viscosity, branches or parameters that vary, which only particles can carry. Wire a plain elastic one.',
    );
  if (model.flowRules.length) recorder.warn("meshes have no plasticity, so only the material's elastic law counts.");
  const upload = (type: ElementType, planes: ArrayLike<number>): Data => uploadRows(recorder, dim, type, planes);
  const [rest, volume] = [upload(vectorType(dim), layout.rest), upload('f32', layout.volumes)];
  const zeros = (type = rest.type): Data => recorder.zeros(type, rest.set);
  const turning = `cross(spin, ${SPACE}::to_3d(rest - ${SPACE}::from_3d(middle)))`;
  const motion = {
    rest,
    velocity: velocity.value,
    spin: spin.value,
    middle: recorder.upload('vec3f', SINGLE, layout.middle),
  };
  return {
    elastic: {
      kind: 'SolidMesh',
      dim,
      vertices: {
        rest,
        displacement: zeros(),
        velocity: recorder.compute(rest.type, `${SPACE}::from_3d(velocity + ${turning})`, motion),
        mass: recorder.compute('f32', 'density * share', {
          density: model.density,
          share: upload('f32', layout.shares),
        }),
        pin: zeros('f32'),
        force: zeros(),
        fluidForce: zeros(),
        support: zeros(),
        body: zeros('f32'),
        radius: upload('f32', layout.radii),
        span: upload('vec2f', layout.spans),
      },
      elements: {
        corners: upload('vec4f', layout.corners),
        inverse: upload(matrixType(dim), layout.inverses),
        volume,
        form: upload('f32', layout.forms),
        material: recorder.zeros('f32', volume.set),
      },
      incidence: upload('u32', layout.incidence),
      surface: { corners: upload('vec3f', layout.faces) },
      topology: [{ vertices: layout.shares.length, corners: layout.corners, forms: layout.forms }],
      materials: models,
      pins: [],
      bodies: 1,
      spacing,
      hasSheets: layout.forms[0] !== FORMS.filled,
    },
  };
}

export function withVertices(mesh: SolidMesh, changes: Partial<SolidMesh['vertices']>): { elastic: SolidMesh } {
  return { elastic: { ...mesh, vertices: { ...mesh.vertices, ...changes } } };
}

/** Where the vertices are, after a further displacement if one is given. */
export function positionsOf(recorder: Recorder, { vertices: { rest, displacement } }: SolidMesh, x?: Data): Data {
  return recorder.shared('positions', [rest, displacement, x ?? rest], () =>
    recorder.compute(rest.type, x ? 'rest + (displacement + x)' : 'rest + displacement', {
      rest,
      displacement,
      ...(x && { x }),
    }),
  );
}
