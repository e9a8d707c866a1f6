import { glb, gltf } from './gltf.ts';
import type { Format } from './items.ts';
import { mtx } from './mtx.ts';
import { npy } from './npy.ts';
import { obj } from './obj.ts';
import { ply } from './ply.ts';
import { usd } from './usd.ts';
import { vdb } from './vdb.ts';
import { vtk } from './vtk.ts';

export const FORMATS: Readonly<Record<string, Format>> = { ply, obj, glb, gltf, vdb, usd, vtk, npy, mtx };
