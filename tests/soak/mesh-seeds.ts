import { everything } from '../io/animated.ts';
import { binaryPly, binaryStl, OBJ, PLY, STL } from '../io/brick.ts';

/** A GLB with its JSON chunk replaced. */
function repacked(glb, json) {
  const text = Buffer.from(JSON.stringify(json));
  const chunk = Buffer.concat([text, Buffer.from(' '.repeat(-text.length & 3))]);
  const bytes = Buffer.concat([glb.subarray(0, 20), chunk, glb.subarray(20 + glb.readUInt32LE(12))]);
  bytes.writeUInt32LE(bytes.length, 8);
  bytes.writeUInt32LE(chunk.length, 12);
  return bytes;
}

/** A sound file of each format. The glTF ones have a skin, morph targets and animations. */
export async function meshSeeds() {
  const glb = Buffer.from(await everything().glb());
  const end = 20 + glb.readUInt32LE(12);
  const json = JSON.parse(glb.toString('utf8', 20, end));
  const uri = `data:application/octet-stream;base64,${glb.toString('base64', end + 8)}`;
  const whole = { ...json, buffers: [{ ...json.buffers[0], uri }] };
  const asText = (changed) => Buffer.from(JSON.stringify(changed));
  return [
    { name: 'a.obj', bytes: Buffer.from(`o brick\n${OBJ}\ng lid\nf -1/1/1 -2//1 -3/2\n`) },
    { name: 'a.stl', bytes: Buffer.from(STL) },
    { name: 'b.stl', bytes: binaryStl() },
    { name: 'a.ply', bytes: Buffer.from(PLY) },
    { name: 'b.ply', bytes: binaryPly('little') },
    { name: 'c.ply', bytes: binaryPly('big') },
    { name: 'a.glb', bytes: glb, json, around: (changed) => repacked(glb, changed) },
    { name: 'a.gltf', bytes: asText(whole), json: whole, around: asText },
  ];
}
