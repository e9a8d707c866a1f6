import type { Colouring } from './scene.ts';

/** Evenly spaced sRGB stops. Viridis is by van der Walt and Smith (CC0); coolwarm is Kenneth Moreland's. */
const STOPS: Record<Colouring['map'], readonly number[]> = {
  viridis: [0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725],
  water: [0x1a62b8, 0x2078ca, 0x2b8fd9, 0x41a5e3, 0x61b9eb, 0x86ccf1, 0xacdef6, 0xd2eefb, 0xf7fcff],
  coolwarm: [0x3b4cc0, 0x6282ea, 0x8db0fe, 0xb8d0f9, 0xdddddd, 0xf5c4ad, 0xf49a7b, 0xde604d, 0xb40426],
  sand: [0x8a6234, 0x9c7340, 0xad844d, 0xbd965c, 0xcba86d, 0xd8b980, 0xe3c996, 0xecd9af, 0xf5e8ca],
  snow: [0x7f9cc4, 0x91abce, 0xa3b9d7, 0xb5c7e0, 0xc7d5e9, 0xd7e1f0, 0xe6edf6, 0xf3f7fb, 0xffffff],
  jelly: [0xb3123c, 0xc71f3d, 0xd9303d, 0xe6463e, 0xf05f42, 0xf6794b, 0xfa9459, 0xfcb06e, 0xfdcb8a],
  classes: [0x2b8fd9, 0xe0383e, 0xf3f7fb, 0xd2a860, 0x3fae6a, 0x9467bd, 0xf28e2b, 0x17becf, 0x7f7f7f],
};

export const MAP_NAMES = Object.keys(STOPS) as Colouring['map'][];

export function cssStops(map: Colouring['map']): string[] {
  return STOPS[map].map((rgb) => `#${rgb.toString(16).padStart(6, '0')}`);
}

/** One row a map, in the order of `MAP_NAMES`. */
export function createMapTexture(device: GPUDevice): GPUTexture {
  const size = [STOPS.viridis.length, MAP_NAMES.length];
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
  const texture = device.createTexture({ label: 'view colour maps', size, format: 'rgba8unorm', usage });
  const bytes = Object.values(STOPS)
    .flat()
    .flatMap((rgb) => [rgb >> 16, (rgb >> 8) & 255, rgb & 255, 255]);
  device.queue.writeTexture({ texture }, new Uint8Array(bytes), { bytesPerRow: 4 * size[0] }, size);
  return texture;
}
