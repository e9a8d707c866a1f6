// What the elements of one material answer to the strain h = F - I. Results are for the whole element.
// A sheet's F has only as many columns as the sheet has dimensions, and a hinge's one column is a curvature.
import package::lib::space::{DIM, Mat, Vec};
import package::lib::matrix::{compose, contract, diagonal, identity, norm, trace};
import package::lib::svd::{Svd, svd};
import package::materials::linearised::{INFEASIBLE, Linearised, linearised, packed};

const FILLED = 0.0;
const MEMBRANE = 1.0;
const STRING = 2.0;
const HINGE = 3.0;

@if(sheets) fn form() -> f32 { return args::form(); }
@if(!sheets) fn form() -> f32 { return FILLED; }

@if(material) fn is_mine() -> bool { return args::material() == args::number(); }
@if(!material) fn is_mine() -> bool { return true; }

fn lame() -> vec2f {
  let rest = args::law::hessian(Vec());
  return vec2f(0.5 * (rest[0].x - rest[0].y), rest[0].y);
}

fn youngs() -> f32 {
  let moduli = lame();
  return moduli.x * (3.0 * moduli.y + 2.0 * moduli.x) / (moduli.x + moduli.y);
}

// A membrane is in plane strain.
fn decomposed() -> Svd {
  var f = svd(args::strain());
  if form() == MEMBRANE { f.e[DIM - 1] = 0.0; }
  return f;
}

fn first_only(value: f32) -> Vec {
  var result = Vec();
  result[0] = value;
  return result;
}

fn slope_of(e: Vec) -> Vec {
  if form() == STRING { return first_only(youngs() * e[0]); }
  return args::law::gradient(e);
}

fn hooke(h: Mat) -> Mat { return lame().x * (h + transpose(h)) + diagonal(Vec(lame().y * trace(h))); }

fn is_linear() -> bool { return args::linear && form() == FILLED; }

fn respond(element: u32) {
  if !is_mine() { return; }
  var energy: f32;
  var stress: Mat;
  if is_linear() {
    stress = hooke(args::strain());
    energy = 0.5 * contract(stress, args::strain());
  } else if form() == HINGE {
    let curvature = args::strain() + identity();
    stress = youngs() * curvature;
    energy = 0.5 * contract(stress, curvature);
  } else {
    let f = decomposed();
    stress = compose(f.u, slope_of(f.e), f.v);
    energy = select(args::law::energy(f.e), 0.5 * youngs() * f.e[0] * f.e[0], form() == STRING);
  }
  args::set_energy(args::volume() * min(energy, INFEASIBLE));
  args::set_stress(args::volume() * stress);
}

fn exact() -> Linearised {
  if is_linear() || form() == HINGE {
    var result = at_rest(identity(), identity());
    if form() == HINGE {
      result.stretch = diagonal(Vec(youngs()));
      @unroll for (var i = 0; i < 2 * DIM - 3; i++) { result.shear[i] = vec2f(youngs(), 0.0); }
    }
    return result;
  }
  let f = decomposed();
  @if(frozen) if form() == FILLED { return at_rest(f.u, f.v); }
  let slope = slope_of(f.e);
  var result = linearised(f.u, f.v, f.e, slope, args::law::hessian(f.e));
  if form() == FILLED { return result; }
  // Out of its plane or its line, only tension holds a sheet.
  let taut = slope / max(1.0 + f.e, Vec(1e-4));
  if form() == STRING { result.stretch = diagonal(first_only(youngs())); }
  @unroll for (var i = 0; i < 2 * DIM - 3; i++) {
    if form() == STRING { result.shear[i] = vec2f(taut[0], 0.0); } else if i > 0 { result.shear[i] = vec2f(taut[i % 2], 0.0); }
  }
  return result;
}

fn at_rest(u: Mat, v: Mat) -> Linearised { return linearised(u, v, Vec(), Vec(), args::law::hessian(Vec())); }

@if(root) fn kept(eigenvalues: Vec) -> Vec { return sqrt(max(eigenvalues, Vec())); }
@if(!root) fn kept(eigenvalues: Vec) -> Vec { return max(eigenvalues, Vec()); }

// With each negative eigenvalue made zero; or the square root of that.
fn definite(tangent: Linearised) -> Linearised {
  var result = tangent;
  // Scaled so that adding I makes it positive, and its singular values are then its eigenvalues.
  let size = 2.0 * norm(tangent.stretch) + 1e-20;
  let modes = svd(tangent.stretch * (1.0 / size));
  result.stretch = compose(modes.v, kept(size * modes.e), modes.v);
  @unroll for (var i = 0; i < 2 * DIM - 3; i++) {
    var pair = Vec();
    pair[0] = tangent.shear[i].x + tangent.shear[i].y;
    pair[1] = tangent.shear[i].x - tangent.shear[i].y;
    pair = kept(pair);
    result.shear[i] = 0.5 * vec2f(pair[0] + pair[1], pair[0] - pair[1]);
  }
  return result;
}

fn tangent(element: u32) {
  if !is_mine() { return; }
  @if(root) args::set_tangent(packed(definite(exact()), sqrt(args::volume())));
  @if(!root && projected) args::set_tangent(packed(definite(exact()), args::volume()));
  @if(!root && !projected) args::set_tangent(packed(exact(), args::volume()));
}

// The mean eigenvalue of a corner's block of the stiffness at rest, for a shape function of unit slope.
fn firmness(element: u32) {
  if !is_mine() { return; }
  let moduli = lame();
  args::set_firmness(args::volume() * select(moduli.x + (moduli.x + moduli.y) / f32(DIM), youngs(), form() >= STRING));
}

// Above the greatest eigenvalue of the energy's second derivative by F.
fn utmost_firmness(element: u32) {
  if !is_mine() { return; }
  var most = youngs();
  if form() < STRING {
    let tangent = exact();
    @unroll for (var i = 0; i < DIM; i++) { most = max(most, dot(abs(tangent.stretch[i]), Vec(1.0))); }
    @unroll for (var i = 0; i < 2 * DIM - 3; i++) { most = max(most, tangent.shear[i].x + abs(tangent.shear[i].y)); }
  }
  args::set_firmness(args::volume() * most);
}
