// Models and animates the arm and the jug of the honey-pour preset, and stores them in it.
//   node scripts/make-honey-pour.mjs [COPY.glb]
import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { Document, NodeIO } from '@gltf-transform/core';

const PRESET = new URL('../graphs/presets/honey-pour.json', import.meta.url);
const DEPTH = 0.07;

const document = new Document();
const buffer = document.createBuffer();
const scene = document.createScene();
const animation = document.createAnimation('pour');

const accessor = (type, rows, Kind = Float32Array) =>
  document.createAccessor().setType(type).setArray(new Kind(rows.flat())).setBuffer(buffer);
const aboutZ = (degrees) => [0, 0, Math.sin((degrees * Math.PI) / 360), Math.cos((degrees * Math.PI) / 360)];
const smoothstep = (from, to, x) => {
  const s = Math.min(Math.max((x - from) / (to - from), 0), 1);
  return s * s * (3 - 2 * s);
};
/** Hundredths of a millimetre are enough, and pack well. */
const snapped = (point) => point.map((value) => Math.round(value * 2 ** 16) / 2 ** 16);

/** Cubic keys with no slope, so that each move eases in and out. */
function animate(node, path, keys) {
  const type = path === 'rotation' ? 'VEC4' : 'VEC3';
  const rows = keys.flatMap(([, value]) => [value.map(() => 0), value, value.map(() => 0)]);
  const sampler = document
    .createAnimationSampler()
    .setInterpolation('CUBICSPLINE')
    .setInput(
      accessor(
        'SCALAR',
        keys.map(([time]) => time),
      ),
    )
    .setOutput(accessor(type, rows));
  const channel = document.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler);
  animation.addSampler(sampler).addChannel(channel);
}

const turn = (node, keys) =>
  animate(
    node,
    'rotation',
    keys.map(([time, degrees]) => [time, aboutZ(degrees)]),
  );

/** A closed tube through rings of `around` points. The first and last ring are each one point. */
function tube(rings, around, pointAt) {
  const points = rings.flatMap((ring, index) => {
    const count = index === 0 || index === rings.length - 1 ? 1 : around;
    return Array.from({ length: count }, (_, k) => snapped(pointAt(ring, (2 * Math.PI * k) / around)));
  });
  const vertex = (ring, k) => Math.min(Math.max(1 + (ring - 1) * around + (k % around), 0), points.length - 1);
  const triangles = [];
  for (let ring = 0; ring + 1 < rings.length; ring++) {
    for (let k = 0; k < around; k++) {
      const [a, b] = ring === 0 ? [0, 0] : [vertex(ring, k), vertex(ring, k + 1)];
      const [c, d] = [vertex(ring + 1, k + 1), vertex(ring + 1, k)];
      if (a !== b) triangles.push([a, c, b]);
      if (c !== d) triangles.push([a, d, c]);
    }
  }
  const primitive = document
    .createPrimitive()
    .setAttribute('POSITION', accessor('VEC3', points))
    .setIndices(accessor('SCALAR', triangles, Uint16Array));
  return { points, primitive, mesh: document.createMesh().addPrimitive(primitive) };
}

function addArm() {
  // It is modelled straight, along -x from the shoulder: the distance, then half its thickness and half its width.
  const sections = [
    [-0.024, 0, 0],
    [-0.02, 0.014, 0.014],
    [-0.011, 0.023, 0.023],
    [0, 0.026, 0.026],
    [0.025, 0.026, 0.025],
    [0.05, 0.026, 0.024],
    [0.07, 0.023, 0.022],
    [0.082, 0.021, 0.021],
    [0.091, 0.02, 0.021],
    [0.1, 0.02, 0.021],
    [0.109, 0.02, 0.022],
    [0.118, 0.021, 0.024],
    [0.135, 0.021, 0.025],
    [0.155, 0.019, 0.023],
    [0.175, 0.016, 0.02],
    [0.19, 0.014, 0.018],
    [0.2, 0.013, 0.019],
    [0.21, 0.013, 0.024],
    [0.222, 0.013, 0.029],
    [0.238, 0.012, 0.03],
    [0.254, 0.011, 0.027],
    [0.266, 0.009, 0.02],
    [0.273, 0.006, 0.011],
    [0.276, 0, 0],
  ];
  const [elbowAt, wristAt] = [0.1, 0.2];
  const { points, primitive, mesh } = tube(sections, 16, ([along, thick, wide], angle) => [
    -along,
    thick * Math.cos(angle),
    wide * Math.sin(angle),
  ]);
  const weights = points.map(([x]) => {
    const [past, hand] = [elbowAt, wristAt].map((joint) => Math.round(255 * smoothstep(-0.025, 0.025, -x - joint)));
    return [255 - past, past - hand, hand, 0];
  });
  const joints = weights.map((row) => row.map((weight, joint) => (weight > 0 ? joint : 0)));
  primitive.setAttribute('JOINTS_0', accessor('VEC4', joints, Uint8Array));
  primitive.setAttribute('WEIGHTS_0', accessor('VEC4', weights, Uint8Array).setNormalized(true));

  const wrist = document.createNode('wrist').setTranslation([elbowAt - wristAt, 0, 0]);
  const elbow = document.createNode('elbow').setTranslation([-elbowAt, 0, 0]).addChild(wrist);
  const shoulder = document.createNode('shoulder').setTranslation([0.325, 0.14, DEPTH]).addChild(elbow);
  const binds = [0, elbowAt, wristAt].map((along) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, along, 0, 0, 1]);
  const skin = document.createSkin().setInverseBindMatrices(accessor('MAT4', binds));
  for (const joint of [shoulder, elbow, wrist]) skin.addJoint(joint);
  scene.addChild(shoulder).addChild(document.createNode('arm').setMesh(mesh).setSkin(skin));
  turn(shoulder, [
    [0, 60],
    [1.2, 58],
    [3, 48],
    [5, 54],
  ]);
  turn(elbow, [
    [0, -56],
    [1.2, -58],
    [3, -44],
    [5, -86],
  ]);
  turn(wrist, [
    [0, 0],
    [1.2, -14],
    [3, -8],
    [5, 24],
  ]);
}

function addJug() {
  // Its origin is the rim on the side of the spout. The wall is 2 mm thick.
  const [radius, height, wall] = [0.05, 0.1, 0.002];
  const outside = [
    [0, 0],
    [radius - 0.004, 0],
    [radius, 0.004],
    [radius, 0.07],
    [radius, 0.085],
    [radius + 0.001, height],
  ];
  const inside = outside.map(([r, y]) => [Math.max(r - wall, 0), Math.max(y, wall)]).reverse();
  const { mesh } = tube([...outside, ...inside], 40, ([r, y], angle) => {
    const spout = 0.012 * smoothstep(0.07, height + 0.01, y) * smoothstep(0.6, 1.05, Math.cos(angle));
    return [(r + spout) * Math.cos(angle) - radius, y - height, r * Math.sin(angle)];
  });
  // Half a ring, whose ends are buried in the wall.
  const arc = [0, ...Array.from({ length: 11 }, (_, k) => k / 10), 1];
  const handle = tube(
    arc.map((share, k) => [Math.PI * share, k % 12 === 0 ? 0 : 0.004]),
    8,
    ([along, thick], angle) => {
      const reach = 0.027 + thick * Math.cos(angle);
      return [
        wall / 2 - 2 * radius - 0.8 * reach * Math.sin(along),
        -0.048 - reach * Math.cos(along),
        thick * Math.sin(angle),
      ];
    },
  );
  const jug = document.createNode('jug').setMesh(mesh.setName('vessel'));
  scene.addChild(jug.addChild(document.createNode('handle').setMesh(handle.mesh)));
  turn(jug, [
    [0, 0],
    [1.1, -100],
    [3.2, -116],
    [5, -52],
  ]);
  const path = [
    [0, 0.135, 0.2],
    [1.1, 0.15, 0.14],
    [3.2, 0.175, 0.15],
    [5, 0.135, 0.195],
  ];
  animate(
    jug,
    'translation',
    path.map(([time, x, y]) => [time, [x, y, DEPTH]]),
  );
}

addArm();
addJug();
const bytes = await new NodeIO().writeBinary(document);
const stored = `"honey-pour.glb": "${gzipSync(bytes, { level: 9 }).toString('base64')}"`;
writeFileSync(PRESET, readFileSync(PRESET, 'utf8').replace(/"honey-pour\.glb": "[^"]*"/, stored));
if (process.argv[2]) writeFileSync(process.argv[2], bytes);
