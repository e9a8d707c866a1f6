import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { measureMesh } from '../../src/data/mesh.ts';
import { InputError } from '../../src/errors.ts';
import { readMesh } from '../../src/io/read-mesh.ts';
import { BRICK, binaryPly, binaryStl, facet, OBJ, objOf, PLY, POINTS, plyHeader, STL } from './brick.ts';
import { expectRefusal, read } from './files.ts';
import { area, CUBE_QUADS, cornersOf, signedVolume } from './shapes.ts';

const expectBrick = async (files) => expect(cornersOf(await read(files))).toEqual(BRICK);

describe.each([
  ['a.obj', OBJ],
  ['a.stl', STL],
  ['a.ply', PLY],
])('text in %s', (path, text) => {
  test.each([
    ['plain', text],
    ['with a byte-order mark', `\ufeff${text}`],
    ['in UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['in UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['in UTF-16 with no mark', Buffer.from(text, 'utf16le')],
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['with CR', text.replaceAll('\n', '\r')],
    ['with tabs', text.replaceAll(' ', '\t')],
    ['with no-break spaces in Windows-1252', Buffer.from(text.replaceAll(' ', '\xa0'), 'latin1')],
    ['with blank lines and padding', `\n${text.replaceAll('\n', '  \n\n  ')}`],
    ['with no last line end', text.trimEnd()],
    ['with a DOS end mark', `${text}\x1a`],
    ['in upper case', text.toUpperCase()],
    ['with exponents', text.replaceAll('1.5', '+.15E+001')],
  ])('%s', (_, variant) => expectBrick({ [path]: variant }));

  test('with an upper-case extension', () => expectBrick({ [path.toUpperCase()]: text }));

  test.each([
    ['1,5', /line \d+: "1,5" has a comma/],
    ['0x10', /not a number/],
    ['1.5mm', /not a number/],
    ['1 500.5', /line \d+/],
    ['nan', /not finite/],
    ['-1.#INF', /not finite/],
    ['1e999', /not finite/],
  ])('refuses the coordinate %s', (word, message) => {
    // OBJ allows a fourth number, so there it takes two split coordinates to be seen.
    const edited = word.includes(' ') ? text.replace(/1\.5 2/, `${word} ${word}`) : text.replace('1.5', word);
    return expectRefusal({ [path]: edited }, message);
  });
});

test.each([
  ['a.stl', binaryStl()],
  ['padded.stl', Buffer.concat([binaryStl(), Buffer.alloc(100)])],
  ['little.ply', binaryPly('little')],
  ['big.ply', binaryPly('big')],
  ['crlf.ply', binaryPly('little', (header) => header.replaceAll('\n', '\r\n'))],
  ['cr.ply', binaryPly('little', (header) => header.replaceAll('\n', '\r'))],
  ['idle.ply', binaryPly('big', (header) => header.replace('element face', 'element idle 99999999999999\n$&'))],
  ['continued.obj', OBJ.replace(/^([vf] \S+) /gm, '$1 \\\r\n')],
  ['comments.obj', `# from C:\\models\\\n${OBJ.replaceAll('\n', ' # note\n')}`],
  ['extras.obj', `mtllib gone.mtl\n${OBJ.replace(/^v .*/gm, '$& 1 0 0\nvn 0 0 1')}v nan 9 9\nl 1 9\n`],
  ['faces-first.obj', objOf([], CUBE_QUADS) + objOf(POINTS, [])],
  ['negative.obj', OBJ.replace(/^f.*/gm, (face) => face.replace(/\d/g, (i) => `${i - 9}//1`))],
])('reads %s', (path, content) => expectBrick({ [path]: content }));

test('PLY triangle strips', async () => {
  const header = plyHeader('ascii').replace('face 6', 'tristrips 1');
  const rows = PLY.split('\n').slice(11, 19).join('\n');
  const strips = CUBE_QUADS.map(([a, b, c, d]) => `${a} ${b} ${d} ${c} -1`).join(' ');
  expect(signedVolume(await read({ 'a.ply': `${header}${rows}\n30 ${strips}\n` }))).toBeCloseTo(9);
});

test.each([
  ['empty.obj', '', /empty/],
  ['cloud.obj', objOf(POINTS, []), /point cloud/],
  ['prose.obj', 'Dear reader,\nthis is no mesh.\n', /no faces/],
  ['compiled.obj', Buffer.of(0x64, 0x86, 3, 0, 0, 0, 1, 2), /binary data/],
  ['range.obj', `${OBJ}f 1 2 9\n`, /line 15: vertex index 9 is out of range/],
  ['zero.obj', `${OBJ}f 0 1 2\n`, /out of range/],
  ['before.obj', `${OBJ}f -9 1 2\n`, /out of range/],
  ['cut.obj', `${OBJ}f 1 2`, /truncated/],
  ['cut-corner.obj', `${OBJ}f 1//1 2//1 3`, /truncated/],
  ['joined.obj', OBJ.replace('v 1.5', 'v1.5'), /line 2/],
  ['lying.stl', binaryStl(0xffffffff), /promises 4294967295 triangles/],
  ['modest.stl', binaryStl(3), /counts 3 triangles/],
  ['page.stl', '<!DOCTYPE html>\n<p>Not found</p>', /expected an STL/],
  ['lying.ply', binaryPly('big', (header) => header.replace('vertex 8', 'vertex 4000000000000')), /truncated/],
  ['modest.ply', PLY.replace('face 6', 'face 5'), /holds more/],
  ['range.ply', PLY.replace('4 0 2 3 1', '4 0 2 3 8'), /index 8 is out of range/],
  ['cloud.ply', PLY.replace('face 6', 'face 0').replace(/^4 .*\n/gm, ''), /point cloud/],
  ['type.ply', PLY.replace('double', 'constructor'), /header line/],
  ['model.fbx', 'Kaydara FBX Binary', /\.obj, \.stl/],
  ['pointer.stl', 'version https://git-lfs.github.com/spec/v1\n', /git lfs pull/],
])('refuses %s', (path, content, message) => expectRefusal({ [path]: content }, message));

const FILES = [
  ['a.stl', Buffer.from(STL.trimEnd())],
  ['a.ply', Buffer.from(PLY.trimEnd())],
  ['b.stl', binaryStl()],
  ['b.ply', binaryPly('little')],
];

test.each(FILES)('%s is refused wherever it is cut', async (path, bytes) => {
  for (let end = 0; end < bytes.length; end++) await expectRefusal({ [path]: bytes.subarray(0, end) }, /./);
});

test.each([...FILES, ['a.obj', Buffer.from(OBJ)]])('%s with damaged bytes is sound or refused', async (path, bytes) => {
  const edits = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
  for (const edit of fc.sample(edits, { seed: 4, numRuns: 400 })) {
    const damaged = Buffer.from(bytes);
    for (const [at, byte] of edit) damaged[at] = byte;
    const result = await read({ [path]: damaged }).catch((error) => error);
    if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
    else expect(measureMesh(result).volume).toBeLessThan(Infinity);
  }
});

test('concave polygons keep their shape, from any corner, facing any way', async () => {
  // A U of area 7, with a needless corner on its base.
  const outline = [0, 0, 1.5, 0, 3, 0, 3, 3, 2, 3, 2, 1, 1, 1, 1, 3, 0, 3];
  const ring = Array.from({ length: 9 }, (_, i) => i);
  const walls = ring.map((i) => [i, (i + 1) % 9, 9 + ((i + 1) % 9), 9 + i]);
  for (const start of ring) {
    const lid = ring.map((i) => (i + start) % 9);
    const points = [0, 1].flatMap((z) => ring.map((i) => [outline[2 * i], outline[2 * i + 1], z]));
    const turned = points.map((p) => [0, 1, 2].map((axis) => p[(axis + start) % 3]));
    const prism = await read({ 'u.obj': objOf(turned, [...walls, lid.toReversed(), lid.map((i) => i + 9)]) });
    expect(area(prism)).toBeCloseTo(2 * 7 + 16);
    expect(signedVolume(prism)).toBeCloseTo(7);
    expect(measureMesh(prism)).toMatchObject({ closed: true, triangles: 32 });
  }
});

describe('options', () => {
  const scene = `${objOf(POINTS, [])}o Left wing\ng lid red\nf 1 2 3\ng base\nf 1 2 4\no Tail\nf 5 6 7\ng unused\n`;

  test.each([
    [[], 3],
    [['Left wing'], 2],
    [['red'], 1],
    [['base'], 1],
    [['lid red', 'lid', 'Tail'], 2],
  ])('objects %j', async (objects, triangles) => {
    const mesh = await read({ 'a.obj': scene }, { objects });
    expect(mesh.triangles.length).toBe(3 * triangles);
    expect(mesh.objects).toEqual(['Left wing', 'lid red', 'lid', 'red', 'base', 'Tail']);
  });

  test('an STL solid is picked by name', async () => {
    const mesh = await read({ 'a.stl': `solid flake\n${facet(BRICK[0])}endsolid\n${STL}` }, { objects: ['my brick'] });
    expect(cornersOf(mesh)).toEqual(BRICK);
  });

  test('scale and up turn the mesh without mirroring it', async () => {
    const mesh = await read({ 'a.obj': OBJ }, { scale: 2, up: 'z' });
    expect(measureMesh(mesh)).toMatchObject({ min: [0, -0.5, -4], max: [3, 5.5, 0] });
    expect(signedVolume(mesh)).toBeCloseTo(72);
  });

  test.each([
    [{ objects: ['tail'] }, /Did you mean "Tail"/],
    [{ scale: 0 }, /scale/],
    [{ up: 'x' }, /up must be/],
  ])('refuses %j', (options, message) => expectRefusal({ 'a.obj': scene }, message, options));
});

test("readFile's errors pass through", async () => {
  const error = new RangeError('unreadable');
  await expect(readMesh('a.obj', () => Promise.reject(error))).rejects.toBe(error);
});
