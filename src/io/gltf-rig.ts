// Turns a glTF file's nodes, skins and morph targets into a rig.
import { type Affine, compose, IDENTITY, multiply } from '../data/affine.ts';
import {
  type Bone,
  INFLUENCE_WIDTH,
  type Joint,
  MORPH_WIDTH,
  moves,
  type Rig,
  type Track,
  varies,
  withVertices,
} from '../data/rig.ts';
import type { ReadAccessor } from './gltf-accessors.ts';
import { type Channels, channelKey } from './gltf-clips.ts';
import { entry, type GltfDocument, type GltfPrimitive } from './gltf-document.ts';
import { type Clip, EXPORT_AGAIN, MeshFault } from './mesh-file.ts';

const DEEPEST_JOINT = 1000;
/** Nodes can repeat a mesh, and a mesh its targets, so a small file can describe more than fits in memory. */
const MOST_MORPHED = 30e6;
const UNMOVED: Bone = { joint: -1, jointFromBone: IDENTITY };

export function parentFromNode({ matrix, translation, rotation, scale }: GltfDocument['nodes'][number]): Affine {
  return matrix ?? compose(translation, rotation, scale);
}

const held = (value: readonly number[]): Track => ({
  times: [0],
  values: [0, 1, 2, 3].map((k) => value[k] ?? 0),
  interpolation: 'STEP',
});

function firstValue({ values, interpolation }: Track): number[] {
  return [0, 1, 2, 3].map((k) => values[interpolation === 'CUBICSPLINE' ? 4 + k : k]);
}

/** Only animated nodes become joints. The still ones between them are multiplied out. */
export class RigBuilder {
  private readonly tracks: Track[] = [];
  private readonly joints: Joint[] = [];
  private readonly bones: Bone[] = [];
  private readonly shape: number[] = [];
  private readonly influences = { starts: [0], items: [] as number[] };
  private readonly morphs = { starts: [0], items: [] as number[] };
  private readonly parents = new Map<number, number>();
  private readonly frames = new Map<number, Bone>();
  private readonly firstBones = new Map<number, number>();
  private morphed = 0;

  constructor(
    private readonly document: GltfDocument,
    private readonly read: ReadAccessor,
    private readonly channels: Channels,
  ) {
    for (const [parent, { children }] of document.nodes.entries())
      for (const child of children) this.parents.set(child, parent);
  }

  /** Adds the vertices of one primitive of a mesh, as `node` shows it. */
  async add(points: Float64Array, primitive: GltfPrimitive, mesh: number, node?: number): Promise<void> {
    const count = points.length / 3;
    for (const value of points) this.shape.push(value);
    await this.addMorphs(count, primitive, mesh, node);
    const skin = node === undefined ? undefined : this.document.nodes[node].skin;
    if (skin !== undefined && primitive.attributes.JOINTS_0 !== undefined)
      return this.addSkinned(count, primitive, skin);
    const bone = this.bones.push(skin === undefined ? this.frameOf(node) : UNMOVED) - 1;
    const { starts, items } = this.influences;
    for (let vertex = 0; vertex < count; vertex++) starts.push(items.push(bone, 1) / INFLUENCE_WIDTH);
  }

  finish(clips: readonly Clip[]): Rig {
    const { tracks, joints, bones, shape, influences, morphs } = this;
    const playing = clips.filter((clip) => clip.playing);
    const start = playing.reduce((least, clip) => Math.min(least, clip.start), playing[0]?.start ?? 0);
    const end = playing.reduce((most, clip) => Math.max(most, clip.end), start);
    return { tracks, joints, bones, shapes: [shape], influences, morphs, placement: IDENTITY, start, end };
  }

  private frameOf(index: number | undefined, depth = 0): Bone {
    if (index === undefined) return UNMOVED;
    const known = this.frames.get(index);
    if (known) return known;
    if (depth > DEEPEST_JOINT)
      throw new MeshFault(`node ${index} is its own ancestor, or nests too deep. ${EXPORT_AGAIN}`);
    const node = entry(this.document.nodes, index, 'node');
    const above = this.frameOf(this.parents.get(index), depth + 1);
    const paths = ['translation', 'rotation', 'scale'] as const;
    const driven = paths.map((path) => this.channels.get(channelKey(index, path))?.[0]);
    if (node.matrix && driven.some(Boolean) && node.matrix.some((value, at) => value !== IDENTITY[at]))
      throw new MeshFault(`node ${index} is animated but has a matrix, which glTF forbids. ${EXPORT_AGAIN}`);
    const tracks = paths.map((path, k) => driven[k] ?? held(node[path]));
    let frame: Bone;
    if (tracks.some(varies)) {
      frame = { joint: this.joints.push({ ...above, track: this.tracks.length }) - 1, jointFromBone: IDENTITY };
      this.tracks.push(...tracks);
    } else {
      const [shift, turn, scale] = tracks.map(firstValue);
      const local = driven.some(Boolean) ? compose(shift, turn, scale) : parentFromNode(node);
      frame = { joint: above.joint, jointFromBone: multiply(above.jointFromBone, local) };
    }
    this.frames.set(index, frame);
    return frame;
  }

  private async firstBoneOf(skin: number): Promise<number> {
    if (!this.firstBones.has(skin)) {
      const { joints, inverseBindMatrices: accessor } = entry(this.document.skins, skin, 'skin');
      const binds = accessor === undefined ? undefined : await this.read(accessor, 'MAT4');
      if (binds && binds.length < 16 * joints.length)
        throw new MeshFault(`skin ${skin} has fewer bind matrices than joints. ${EXPORT_AGAIN}`);
      this.firstBones.set(skin, this.bones.length);
      for (const [k, node] of joints.entries()) {
        const { joint, jointFromBone } = this.frameOf(node);
        const bind = binds ? Array.from(binds.subarray(16 * k, 16 * k + 16)) : IDENTITY;
        this.bones.push({ joint, jointFromBone: multiply(jointFromBone, bind) });
      }
    }
    return this.firstBones.get(skin) as number;
  }

  private async addSkinned(count: number, { attributes }: GltfPrimitive, skin: number): Promise<void> {
    const firstBone = await this.firstBoneOf(skin);
    const jointCount = this.document.skins[skin].joints.length;
    const readSet = (name: string): Promise<Float64Array> => {
      const accessor = attributes[name];
      if (Number.isInteger(accessor) && Number(accessor) >= 0)
        return this.read(Number(accessor), 'VEC4', { known: count });
      throw new MeshFault(`a skinned mesh has no ${name}. ${EXPORT_AGAIN}`);
    };
    const sets: Float64Array[][] = [];
    for (let set = 0; attributes[`JOINTS_${set}`] !== undefined; set++)
      sets.push([await readSet(`JOINTS_${set}`), await readSet(`WEIGHTS_${set}`)]);
    const { starts, items } = this.influences;
    const unmoved = this.bones.push(UNMOVED) - 1;
    for (let vertex = 0; vertex < count; vertex++) {
      const first = items.length;
      let total = 0;
      for (const [joints, weights] of sets) {
        for (let at = 4 * vertex; at < 4 * vertex + 4; at++) {
          if (weights[at] === 0) continue;
          if (!(Number.isInteger(joints[at]) && joints[at] >= 0 && joints[at] < jointCount && weights[at] > 0)) {
            const given = `joint ${joints[at]} with weight ${weights[at]}`;
            throw new MeshFault(`a vertex has ${given}, and skin ${skin} has ${jointCount} joints. ${EXPORT_AGAIN}`);
          }
          items.push(firstBone + joints[at], weights[at]);
          total += weights[at];
        }
      }
      // Weights that are stored as bytes rarely sum to 1.
      for (let at = first + 1; at < items.length; at += INFLUENCE_WIDTH) items[at] /= total;
      if (total === 0) items.push(unmoved, 1);
      starts.push(items.length / INFLUENCE_WIDTH);
    }
  }

  private async addMorphs(count: number, { targets }: GltfPrimitive, mesh: number, node?: number): Promise<void> {
    const { nodes, meshes } = this.document;
    const defaults = (node === undefined ? undefined : nodes[node].weights) ?? meshes[mesh].weights ?? [];
    const driven = this.channels.get(channelKey(node, 'weights'));
    const used: { track: number; shifts: Float64Array }[] = [];
    for (const [k, { POSITION }] of targets.entries()) {
      const track = driven?.[k] ?? held([defaults[k] ?? 0]);
      if (POSITION === undefined || (!varies(track) && firstValue(track)[0] === 0)) continue;
      this.morphed += count;
      if (this.morphed > MOST_MORPHED)
        throw new MeshFault('its morph targets have over 30 million vertices. Export fewer, or a simpler mesh.');
      used.push({ track: this.tracks.push(track) - 1, shifts: await this.read(POSITION, 'VEC3', { known: count }) });
    }
    const { starts, items } = this.morphs;
    for (let at = 0; at < 3 * count; at += 3) {
      for (const { track, shifts } of used)
        if (shifts[at] !== 0 || shifts[at + 1] !== 0 || shifts[at + 2] !== 0)
          items.push(shifts[at], shifts[at + 1], shifts[at + 2], track);
      starts.push(items.length / MORPH_WIDTH);
    }
  }
}

/** The rig of the vertices that `corners` use, scaled and turned Y-up, or nothing if none of them moves. */
export function placedRig(whole: Rig, corners: Uint32Array, scale: number, up: 'y' | 'z'): Rig | undefined {
  const rig = withVertices(whole, Array.from(Uint32Array.from(new Set(corners)).sort()));
  const placement = compose([0, 0, 0], up === 'z' ? [-1, 0, 0, 1] : [0, 0, 0, 1], [scale, scale, scale]);
  return moves(rig) && rig.end > rig.start ? { ...rig, placement } : undefined;
}
