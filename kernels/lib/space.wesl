// The types and helpers that let one source serve 2D and 3D.

@if(DIM3) const DIM = 3;
@if(DIM3) alias Vec = vec3f;
@if(DIM3) alias IVec = vec3i;
@if(DIM3) alias UVec = vec3u;
@if(DIM3) alias Mat = mat3x3f;
@if(!DIM3) const DIM = 2;
@if(!DIM3) alias Vec = vec2f;
@if(!DIM3) alias IVec = vec2i;
@if(!DIM3) alias UVec = vec2u;
@if(!DIM3) alias Mat = mat2x2f;

// Parameters and shapes always have three components; 2D ignores the third.
@if(DIM3) fn from_3d(v: vec3f) -> Vec { return v; }
@if(DIM3) fn to_3d(v: Vec) -> vec3f { return v; }
@if(!DIM3) fn from_3d(v: vec3f) -> Vec { return v.xy; }
@if(!DIM3) fn to_3d(v: Vec) -> vec3f { return vec3f(v, 0.0); }

fn planar(v: vec3f) -> vec3f { return to_3d(from_3d(v)); }

@if(DIM3) fn ivec(x: i32, y: i32, z: i32) -> IVec { return IVec(x, y, z); }
@if(!DIM3) fn ivec(x: i32, y: i32, z: i32) -> IVec { return IVec(x, y); }

// One step along an axis.
fn along(axis: i32) -> IVec { return ivec(i32(axis == 0), i32(axis == 1), i32(axis == 2)); }

// Entry `index` of a cube of `width` entries a side, x fastest.
fn in_cube(index: i32, width: i32) -> IVec { return ivec(index % width, index / width % width, index / (width * width)); }

// The cells of a box of `size` from `first`, x fastest.
fn cells_in(size: IVec) -> u32 { return u32(size.x * size.y * select(1, size[DIM - 1], DIM == 3)); }

fn nth_cell(first: IVec, size: IVec, index: u32) -> IVec {
  let row = i32(index) / size.x;
  return first + ivec(i32(index) % size.x, row % size.y, row / size.y);
}

// The index of the cell at an offset from the first.
fn index_in(size: IVec, offset: IVec) -> u32 { return u32(dot(offset, ivec(1, size.x, size.x * size.y))); }

// The corners of a cell, for index in 0..2^DIM.
fn corner(index: i32) -> IVec { return ivec(index & 1, (index >> 1u) & 1, index >> 2u); }

@if(DIM3) fn product(v: Vec) -> f32 { return v.x * v.y * v.z; }
@if(!DIM3) fn product(v: Vec) -> f32 { return v.x * v.y; }

@if(DIM3) fn largest(v: Vec) -> f32 { return max(v.x, max(v.y, v.z)); }
@if(!DIM3) fn largest(v: Vec) -> f32 { return max(v.x, v.y); }

// The multilinear weight of a cell's corner at a point within the cell.
fn corner_weight(index: i32, fraction: Vec) -> f32 {
  return product(select(1.0 - fraction, fraction, corner(index) == IVec(1)));
}

// Software adapters merge a product with a sum only if told to.
fn add_scaled(sum: Vec, scale: f32, v: Vec) -> Vec { return fma(Vec(scale), v, sum); }

fn unit_or_zero(v: Vec) -> Vec {
  let size = length(v);
  return select(Vec(), v / size, size > 1e-30);
}

// The nearest integer, for magnitudes below 2^22. Adding 1.5 * 2^23 leaves it in the low bits, which on software
// adapters is several times as fast as a conversion, since that must saturate.
fn nearest_whole(value: f32) -> i32 { return bitcast<i32>(value + 12582912.0) - 0x4b400000; }
fn nearest_site(point: Vec) -> IVec { return bitcast<IVec>(point + 12582912.0) - 0x4b400000; }
