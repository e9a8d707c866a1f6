// Animated glTF files, and their poses as the specification defines them, in doubles and with none of the product's code.
import { Document, NodeIO } from '@gltf-transform/core';
import { box, cornersOf, merge, sphere } from './shapes.ts';

export const turn = (axis, angle) => [
  ...axis.map((part) => (part / Math.hypot(...axis)) * Math.sin(angle / 2)),
  Math.cos(angle / 2),
];
const shifted = (x, y, z) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1];
const pointsOf = ({ positions }) =>
  Array.from({ length: positions.length / 3 }, (_, v) => [...positions.subarray(3 * v, 3 * v + 3)]);

export class Rigged {
  document = new Document();
  buffer = this.document.createBuffer();
  scene = this.document.createScene();

  accessor(type, rows, Kind = Float32Array) {
    return this.document.createAccessor().setType(type).setArray(new Kind(rows.flat())).setBuffer(this.buffer);
  }

  node(name, { parent = this.scene, mesh, translation = [0, 0, 0], rotation = [0, 0, 0, 1], scale = [1, 1, 1] } = {}) {
    const node = this.document.createNode(name).setTranslation(translation).setRotation(rotation).setScale(scale);
    parent.addChild(node);
    if (!mesh) return node;
    const primitive = this.document
      .createPrimitive()
      .setAttribute('POSITION', this.accessor('VEC3', pointsOf(mesh)))
      .setIndices(this.accessor('SCALAR', [...mesh.triangles], Uint32Array));
    return node.setMesh(this.document.createMesh().addPrimitive(primitive));
  }

  /** `shifts` give each target's displacement of a point. */
  morph(node, ...shifts) {
    const [primitive] = node.getMesh().listPrimitives();
    const points = pointsOf({ positions: primitive.getAttribute('POSITION').getArray() });
    for (const shift of shifts)
      primitive.addTarget(
        this.document.createPrimitiveTarget().setAttribute('POSITION', this.accessor('VEC3', points.map(shift))),
      );
  }

  /** `weigh` gives a point's weight for each joint. Each joint has a set of its own, so that several sets are read. */
  skin(node, joints, binds, weigh) {
    const [primitive] = node.getMesh().listPrimitives();
    const weights = pointsOf({ positions: primitive.getAttribute('POSITION').getArray() }).map(weigh);
    const skin = this.document.createSkin().setInverseBindMatrices(this.accessor('MAT4', binds));
    for (const [set, joint] of joints.entries()) {
      skin.addJoint(joint);
      primitive.setAttribute(
        `JOINTS_${set}`,
        this.accessor(
          'VEC4',
          weights.map(() => [0, set, 0, 0]),
          Uint8Array,
        ),
      );
      primitive.setAttribute(
        `WEIGHTS_${set}`,
        this.accessor(
          'VEC4',
          weights.map((row) => [0, row[set], 0, 0]),
        ),
      );
    }
    node.setSkin(skin);
  }

  animate(node, path, times, values, interpolation = 'LINEAR', clip = 'move') {
    const root = this.document.getRoot();
    const animation =
      root.listAnimations().find((each) => each.getName() === clip) ?? this.document.createAnimation(clip);
    const sampler = this.document
      .createAnimationSampler()
      .setInterpolation(interpolation)
      .setInput(this.accessor('SCALAR', times))
      .setOutput(this.accessor({ weights: 'SCALAR', rotation: 'VEC4' }[path] ?? 'VEC3', values));
    const channel = this.document.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler);
    animation.addSampler(sampler).addChannel(channel);
    return this;
  }

  glb() {
    return new NodeIO().writeBinary(this.document);
  }
}

const weighted = (...terms) =>
  terms[0][1].map((_, k) => terms.reduce((sum, [weight, row]) => sum + weight * row[k], 0));

/** Appendix C of the glTF 2.0 specification. */
function sample(sampler, isRotation, time) {
  const [times, numbers] = [sampler.getInput().getArray(), sampler.getOutput().getArray()];
  const mode = sampler.getInterpolation();
  const slots = mode === 'CUBICSPLINE' ? 3 : 1;
  const width = numbers.length / times.length / slots;
  const row = (key, slot = slots >> 1) => [
    ...numbers.subarray((key * slots + slot) * width, (key * slots + slot + 1) * width),
  ];
  const key = times.findLastIndex((each) => each <= time);
  if (key < 0 || key === times.length - 1 || mode === 'STEP') return row(Math.max(key, 0));
  const span = times[key + 1] - times[key];
  const t = (time - times[key]) / span;
  const [a, b] = [row(key), row(key + 1)];
  if (mode === 'CUBICSPLINE') {
    return weighted(
      [2 * t ** 3 - 3 * t ** 2 + 1, a],
      [span * (t ** 3 - 2 * t ** 2 + t), row(key, 2)],
      [-2 * t ** 3 + 3 * t ** 2, b],
      [span * (t ** 3 - t ** 2), row(key + 1, 0)],
    );
  }
  if (!isRotation) return weighted([1 - t, a], [t, b]);
  const cosine = a.reduce((sum, value, k) => sum + value * b[k], 0);
  const angle = Math.acos(Math.abs(cosine));
  return weighted([Math.sin(angle * (1 - t)), a], [Math.sign(cosine) * Math.sin(angle * t), b]);
}

const applied = (m, [x, y, z]) => [0, 1, 2].map((k) => m[k] * x + m[4 + k] * y + m[8 + k] * z + m[12 + k]);

function posedVertex(node, primitive, vertex) {
  const of = (holder, name) => holder.getAttribute(name).getElement(vertex, []);
  const weights = node.getWeights().length > 0 ? node.getWeights() : node.getMesh().getWeights();
  const shifts = primitive.listTargets().map((target, k) => [weights[k] ?? 0, of(target, 'POSITION')]);
  const point = weighted([1, of(primitive, 'POSITION')], ...shifts);
  const skin = node.getSkin();
  if (!skin) return applied(node.getWorldMatrix(), point);
  const sets = primitive.listSemantics().flatMap((name) => /^JOINTS(_\d+)$/.exec(name)?.[1] ?? []);
  const terms = sets.flatMap((set) =>
    of(primitive, `JOINTS${set}`).map((joint, k) => {
      const bound = applied(skin.getInverseBindMatrices().getElement(joint, []), point);
      return [of(primitive, `WEIGHTS${set}`)[k], applied(skin.listJoints()[joint].getWorldMatrix(), bound)];
    }),
  );
  return weighted(...terms);
}

/** The scene's meshes at a time, as one, in the order of a walk through it. It leaves the document in that pose. */
export function referencePose(document, time, only = undefined) {
  for (const channel of document
    .getRoot()
    .listAnimations()
    .flatMap((animation) => animation.listChannels())) {
    const path = channel.getTargetPath();
    const value = sample(channel.getSampler(), path === 'rotation', time);
    const length = path === 'rotation' ? Math.hypot(...value) : 1;
    channel.getTargetNode()[`set${path[0].toUpperCase()}${path.slice(1)}`](value.map((part) => part / length));
  }
  const meshes = [];
  document
    .getRoot()
    .listScenes()[0]
    .traverse((node) => {
      if (only && node.getName() !== only) return;
      for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
        const points = Array.from({ length: primitive.getAttribute('POSITION').getCount() }, (_, v) =>
          posedVertex(node, primitive, v),
        );
        meshes.push({
          positions: new Float64Array(points.flat()),
          triangles: new Uint32Array(primitive.getIndices().getArray()),
        });
      }
    });
  return merge(...meshes);
}

export const referenceCorners = (...args) => cornersOf(referencePose(...args));

export const scaled = (mesh, factors, centre = [0, 0, 0]) => ({
  ...mesh,
  positions: mesh.positions.map((value, at) => centre[at % 3] + factors[at % 3] * value),
});

/** Every kind of animation at once, from 0.25 to 2 s: a chain of nodes, and a skinned ball with morph targets. */
export function everything() {
  const rig = new Rigged();
  const base = rig.node('base', { translation: [0.5, 0.4, 0.5], rotation: turn([1, 2, 0], 0.4) });
  const swing = rig.node('swing', { parent: base, mesh: box([0, 0, 0], [0.2, 0.05, 0.1]) });
  const spacer = rig.node('spacer', { parent: swing, translation: [0.21, 0, 0], scale: [1, 0.7, -1.2] });
  const tip = rig.node('tip', { parent: spacer, mesh: box([0, 0, 0], [0.1, 0.1, 0.05]) });
  // The third key is given by the far one of its two quaternions, and the last is close to it.
  const turns = [
    turn([0, 0, 1], 0),
    turn([1, 0, 1], 2),
    turn([0, 1, 0], 0.5).map((part) => -part),
    turn([0, 1, 0], 0.51),
  ];
  rig.animate(swing, 'rotation', [0.25, 1, 1.5, 2], turns);
  rig.animate(
    swing,
    'translation',
    [0.5, 1.25],
    [
      [0, 0, 0],
      [0.1, -0.1, 0],
    ],
    'STEP',
  );
  rig.animate(
    tip,
    'scale',
    [0.25, 2],
    [
      [1, 1, 1],
      [2, 0.5, 1],
    ],
  );
  const slopes = [
    [0.3, 0, 0.1, 0],
    [0, -0.8, 0.2, 0.1],
  ];
  rig.animate(
    tip,
    'rotation',
    [0.5, 1.75],
    [slopes[1], turn([1, 0, 0], 0.3), ...slopes, turn([0, 1, 1], 1.5), slopes[0]],
    'CUBICSPLINE',
  );

  const ball = rig.node('ball', { mesh: scaled(sphere(4), [0.1, 0.1, 0.1]), translation: [9, 9, 9] });
  rig.morph(
    ball,
    ([x]) => [Math.max(x, 0), 0, 0],
    ([, y, z]) => [0, z, y],
  );
  rig.animate(
    ball,
    'weights',
    [0.25, 1.5],
    [
      [0, 0],
      [0, 0.4],
      [2, -1],
      [1, 0.5],
      [0.8, 0],
      [0, 0],
    ],
    'CUBICSPLINE',
  );
  rig.skin(ball, [base, tip], [shifted(0, 0.1, 0), shifted(0.1, 0, 0)], ([x]) => (x < -0.05 ? [1, 0] : [0.25, 0.75]));
  return rig;
}

export const plyOf = ({ positions, triangles }) =>
  [
    `ply\nformat ascii 1.0\nelement vertex ${positions.length / 3}\nproperty float x\nproperty float y\nproperty float z`,
    `element face ${triangles.length / 3}\nproperty list uchar int vertex_indices\nend_header`,
    ...pointsOf({ positions }).map((point) => point.join(' ')),
    ...pointsOf({ positions: triangles }).map((corners) => `3 ${corners.join(' ')}`),
    '',
  ].join('\n');
