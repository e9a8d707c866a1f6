import { type Affine, determinant, IDENTITY, multiply, transformed } from '../data/affine.ts';
import { poseAt } from '../data/rig-pose.ts';
import { accessorReader, type ReadSideCar } from './gltf-accessors.ts';
import { readClips } from './gltf-clips.ts';
import { entry, type GltfDocument, parseGltfDocument } from './gltf-document.ts';
import { parentFromNode, RigBuilder } from './gltf-rig.ts';
import { EXPORT_AGAIN, MeshFault, type MeshFile, type MeshPart, unrollStrip } from './mesh-file.ts';

const TRIANGLES = 4;
const TRIANGLE_STRIP = 5;
const DEEPEST_NODE = 1000;
/** Nodes can repeat a mesh, so a small file can describe more than fits in memory. */
const MOST_CORNERS = 30e6;

interface Instance {
  mesh: number;
  node?: number;
  worldFromMesh: Affine;
  /** Of its node and that node's ancestors. */
  names: string[];
}

/** The meshes that the default scene shows; failing a scene, those of all nodes; failing nodes, all meshes. */
function listInstances({ scene, scenes, nodes, meshes }: GltfDocument): Instance[] {
  if (nodes.length === 0) return meshes.map((_, mesh) => ({ mesh, worldFromMesh: IDENTITY, names: [] }));
  const instances: Instance[] = [];
  const visited = new Set<number>();

  function visit(index: number, worldFromParent: Affine, inherited: string[], depth: number): void {
    const node = entry(nodes, index, 'node');
    if (visited.has(index))
      throw new MeshFault(`node ${index} has two parents or is its own ancestor. ${EXPORT_AGAIN}`);
    if (depth > DEEPEST_NODE) throw new MeshFault(`its nodes nest over ${DEEPEST_NODE} deep. Flatten the hierarchy.`);
    visited.add(index);
    const world = multiply(worldFromParent, parentFromNode(node));
    const names = node.name ? [...inherited, node.name] : inherited;
    // The standard places a skinned mesh by its joints alone, so its node's transform does not apply.
    const worldFromMesh = node.skin === undefined ? world : IDENTITY;
    if (node.mesh !== undefined) instances.push({ mesh: node.mesh, node: index, worldFromMesh, names });
    for (const child of node.children) visit(child, world, names, depth + 1);
  }

  const children = new Set(nodes.flatMap((node) => node.children));
  const roots =
    scenes.length > 0 ? entry(scenes, scene, 'scene').nodes : [...nodes.keys()].filter((node) => !children.has(node));
  for (const root of roots) visit(root, IDENTITY, [], 0);
  return instances;
}

function triangleCorners(indices: Float64Array, mode: number): number[] {
  if (mode === TRIANGLES) {
    if (indices.length % 3 === 0) return Array.from(indices);
    throw new MeshFault(`${indices.length} corners do not make whole triangles. ${EXPORT_AGAIN}`);
  }
  const corners: number[] = [];
  if (mode === TRIANGLE_STRIP) unrollStrip(indices, corners);
  else for (let i = 2; i < indices.length; i++) corners.push(indices[0], indices[i - 1], indices[i]);
  return corners;
}

export async function parseGltf(bytes: Uint8Array, readSideCar: ReadSideCar, clip = ''): Promise<MeshFile> {
  const { document, binary } = parseGltfDocument(bytes);
  const readAccessor = accessorReader(document, binary, readSideCar);
  const positions: number[] = [];
  const parts: MeshPart[] = [];
  let cornerCount = 0;

  const instances = listInstances(document);
  const { clips, channels } = await readClips(document, readAccessor, clip);
  const hasMorphs = document.meshes.some(({ primitives }) => primitives.some(({ targets }) => targets.length > 0));
  const isRigged = channels.size > 0 || document.skins.length > 0 || hasMorphs;
  const builder = isRigged ? new RigBuilder(document, readAccessor, channels) : undefined;

  for (const { mesh, node, worldFromMesh, names } of instances) {
    const { name, primitives } = entry(document.meshes, mesh, 'mesh');
    const partNames = name ? [...names, name] : names;
    for (const primitive of primitives) {
      const { attributes, indices, mode } = primitive;
      if (attributes.POSITION === undefined || mode < TRIANGLES) continue;
      const points = await readAccessor(attributes.POSITION, 'VEC3');
      const count = points.length / 3;
      const order =
        indices === undefined ? new Float64Array(count).map((_, i) => i) : await readAccessor(indices, 'SCALAR');
      const stray = order.find((index) => !(Number.isInteger(index) && index >= 0 && index < count));
      if (stray !== undefined) {
        throw new MeshFault(
          `vertex index ${stray} is out of range; mesh ${mesh} has ${count} vertices. ${EXPORT_AGAIN}`,
        );
      }
      const first = positions.length / 3;
      const corners = triangleCorners(order, mode).map((corner) => first + corner);
      cornerCount += corners.length;
      if (Math.max(cornerCount, first + count) > MOST_CORNERS) {
        throw new MeshFault('its scene has over 10 million triangles or 30 million vertices. Export a simpler one.');
      }
      for (let at = 0; at < points.length; at += 3)
        positions.push(...transformed(worldFromMesh, points[at], points[at + 1], points[at + 2]));
      await builder?.add(points, primitive, mesh, node);
      parts.push({ names: partNames, corners: determinant(worldFromMesh) < 0 ? corners.reverse() : corners });
    }
  }
  const rig = builder?.finish(clips);
  return { positions: rig ? poseAt(rig, rig.start) : positions, parts, rig, clips };
}
