// Small matrices, and functions near 1 that take and give the distance from 1, so that tiny strains keep their digits.
import package::lib::space::{DIM, Mat, Vec};

@if(DIM3) fn diagonal(v: Vec) -> Mat { return Mat(v.x, 0.0, 0.0, 0.0, v.y, 0.0, 0.0, 0.0, v.z); }
@if(!DIM3) fn diagonal(v: Vec) -> Mat { return Mat(v.x, 0.0, 0.0, v.y); }

fn identity() -> Mat { return diagonal(Vec(1.0)); }

@if(DIM3) fn diagonal_of(m: Mat) -> Vec { return Vec(m[0].x, m[1].y, m[2].z); }
@if(!DIM3) fn diagonal_of(m: Mat) -> Vec { return Vec(m[0].x, m[1].y); }

@if(DIM3) fn total(v: Vec) -> f32 { return v.x + v.y + v.z; }
@if(!DIM3) fn total(v: Vec) -> f32 { return v.x + v.y; }

fn trace(m: Mat) -> f32 { return total(diagonal_of(m)); }

fn symmetric(m: Mat) -> Mat { return 0.5 * (m + transpose(m)); }

fn deviator(m: Mat) -> Mat { return m - diagonal(Vec(trace(m) / f32(DIM))); }

// det(m) m⁻ᵀ
@if(DIM3) fn cofactor_matrix(m: Mat) -> Mat { return Mat(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])); }
@if(!DIM3) fn cofactor_matrix(m: Mat) -> Mat { return Mat(m[1].y, -m[1].x, -m[0].y, m[0].x); }

// a bᵀ
@if(DIM3) fn outer(a: Vec, b: Vec) -> Mat { return Mat(a * b.x, a * b.y, a * b.z); }
@if(!DIM3) fn outer(a: Vec, b: Vec) -> Mat { return Mat(a * b.x, a * b.y); }

// a : b
@if(DIM3) fn contract(a: Mat, b: Mat) -> f32 { return total(a[0] * b[0] + a[1] * b[1] + a[2] * b[2]); }
@if(!DIM3) fn contract(a: Mat, b: Mat) -> f32 { return total(a[0] * b[0] + a[1] * b[1]); }

// Frobenius
fn norm(m: Mat) -> f32 { return sqrt(contract(m, m)); }

// a diag(v) bᵀ
@if(DIM3) fn compose(a: Mat, v: Vec, b: Mat) -> Mat { return Mat(a[0] * v.x, a[1] * v.y, a[2] * v.z) * transpose(b); }
@if(!DIM3) fn compose(a: Mat, v: Vec, b: Mat) -> Mat { return Mat(a[0] * v.x, a[1] * v.y) * transpose(b); }

// For each component, the product of the others.
@if(DIM3) fn cofactors(v: Vec) -> Vec { return v.yzx * v.zxy; }
@if(!DIM3) fn cofactors(v: Vec) -> Vec { return v.yx; }

// (1 + a)(1 + b) - 1
fn compound(a: f32, b: f32) -> f32 { return a + b + a * b; }

// (I + a)(I + b) - I
fn compound_matrices(a: Mat, b: Mat) -> Mat { return b + (a + a * b); }

// The product of 1 + e, less 1.
@if(DIM3) fn product_less_one(e: Vec) -> f32 { return compound(compound(e.x, e.y), e.z); }
@if(!DIM3) fn product_less_one(e: Vec) -> f32 { return compound(e.x, e.y); }

// det(I + h) - 1
@if(DIM3) fn determinant_less_one(h: Mat) -> f32 {
  let minors = cofactors(diagonal_of(h)) - Vec(h[1].z * h[2].y, h[0].z * h[2].x, h[0].y * h[1].x);
  return trace(h) + total(minors) + determinant(h);
}
@if(!DIM3) fn determinant_less_one(h: Mat) -> f32 { return trace(h) + determinant(h); }

// F Fᵀ - I, for F = I + h.
fn left_stretch_less_one(h: Mat) -> Mat { return h + transpose(h) + h * transpose(h); }

// No singular value of I + h has a larger square. It is 1 for a rotation.
fn squared_stretch_bound(h: Mat) -> f32 { return 1.0 + norm(left_stretch_less_one(h)); }

// ln(1 + x) = 2 atanh(s) with s = x / (2 + x). This is that series after its first term, for |s| < 0.2.
fn atanh_tail(s: f32) -> f32 {
  let q = s * s;
  return s * q * (2.0 / 3.0 + q * (2.0 / 5.0 + q * (2.0 / 7.0 + q * (2.0 / 9.0 + q * (2.0 / 11.0)))));
}

// ln(1 + x). Finite for any x: 1 + x counts as at least 1e-8.
fn log1p(x: f32) -> f32 {
  let s = x / max(2.0 + x, 1.0);
  return select(log(max(1.0 + x, 1e-8)), 2.0 * s + atanh_tail(s), abs(s) < 0.2);
}

// x - ln(1 + x)
fn log1p_shortfall(x: f32) -> f32 {
  let s = x / max(2.0 + x, 1.0);
  return select(x - log1p(x), x * s - atanh_tail(s), abs(s) < 0.2);
}

// exp(x) - 1
fn expm1(x: f32) -> f32 {
  let tail = 1.0 / 24.0 + x * (1.0 / 120.0 + x * (1.0 / 720.0 + x * (1.0 / 5040.0)));
  return select(exp(x) - 1.0, x * (1.0 + x * (0.5 + x * (1.0 / 6.0 + x * tail))), abs(x) < 0.3);
}

@if(DIM3) fn log1p_each(v: Vec) -> Vec { return Vec(log1p(v.x), log1p(v.y), log1p(v.z)); }
@if(!DIM3) fn log1p_each(v: Vec) -> Vec { return Vec(log1p(v.x), log1p(v.y)); }

@if(DIM3) fn expm1_each(v: Vec) -> Vec { return Vec(expm1(v.x), expm1(v.y), expm1(v.z)); }
@if(!DIM3) fn expm1_each(v: Vec) -> Vec { return Vec(expm1(v.x), expm1(v.y)); }
