// Random numbers by hashing, so that they depend on no thread order. PCG hashes: Jarzynski and Olano 2020.

import package::lib::space::{from_3d, Vec};

fn hash3(key: vec3u) -> vec3u {
  var v = key * 1664525u + 1013904223u;
  v.x += v.y * v.z;
  v.y += v.z * v.x;
  v.z += v.x * v.y;
  v ^= v >> vec3u(16u);
  v.x += v.y * v.z;
  v.y += v.z * v.x;
  v.z += v.x * v.y;
  return v;
}

// Uniform in [0, 1) on each axis.
fn random3(key: vec3u) -> vec3f { return vec3f(hash3(key) >> vec3u(8u)) / 16777216.0; }
fn random_vec(item: u32, seed: u32, step: u32) -> Vec { return from_3d(random3(vec3u(item, seed, step))); }
