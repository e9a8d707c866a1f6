// Viscous stress on the node lattice, in cells. `normal` is a cell's trace-free stress, in an orthonormal basis, and
// `shear` lies on edges as in kernels/lib/edges.wesl. A rate of strain is summed over the fluid in the stress cell:
// each side adds its share times the velocity of the face at its middle, and each piece of a solid its area times its own.
import package::lib::edges::{as_edges, first_axis, second_axis};
import package::lib::sides::sign_of;
import package::lib::space::{along, DIM, IVec, Vec};

@if(DIM3) alias Normal = vec2f;
@if(DIM3) const BASIS = mat2x3f(vec3f(0.70710678, -0.70710678, 0.0), vec3f(0.40824829, 0.40824829, -0.81649658));
@if(!DIM3) alias Normal = f32;
@if(!DIM3) const BASIS = vec2f(0.70710678, -0.70710678);

fn along_axes(normal: Normal) -> Vec { return BASIS * normal; }

fn trace_free(stretch: Vec) -> Normal {
  @if(DIM3) return stretch * BASIS;
  @if(!DIM3) return dot(stretch, BASIS);
}

// An edge has four sides: the low and high ones for its first axis's component, and then for its second's.
fn component(edge: i32, side: i32) -> i32 { return select(first_axis(edge), second_axis(edge), side > 1); }
fn across(edge: i32, side: i32) -> i32 { return select(second_axis(edge), first_axis(edge), side > 1); }
fn face_of(site: IVec, edge: i32, side: i32) -> IVec { return site - along(across(edge, side)) * (1 - side % 2); }

fn share(site: IVec, edge: i32, side: i32) -> f32 { return args::sides_at(site, 4 * edge + side); }

fn stretch(site: IVec) -> Vec {
  var result = Vec();
  @unroll for (var a = 0; a < DIM; a++) {
    let high = site + along(a);
    result[a] = args::open_at(high, a) * args::faces_at(high, a) - args::open_at(site, a) * args::faces_at(site, a);
  }
  return result;
}

fn outflow(cell: IVec) {
  if args::diagonal() != 0.0 { args::set_result(dot(stretch(cell), Vec(1.0))); }
}

fn rates(site: IVec) {
  let is_active = args::activity();
  if is_active == 0u { return; }
  var normal = f32(is_active & 1u) * trace_free(stretch(site));
  @if(walls_normal) normal += args::walls_normal();
  args::set_normal(normal);
  var shear = vec3f();
  @unroll for (var edge = 0; edge < 2 * DIM - 3; edge++) {
    @unroll for (var side = 0; side < 4; side++) {
      shear[edge] += sign_of(side) * share(site, edge, side) * args::faces_at(face_of(site, edge, side), component(edge, side));
    }
  }
  @if(walls_shear) shear += vec3f(args::walls_shear());
  args::set_shear(as_edges(shear));
}

fn cell_stress(cell: IVec, a: i32) -> f32 {
  var result = along_axes(args::normal(cell))[a];
  @if(pressure) result -= args::pressure(cell);
  return select(0.0, result, args::domain::has_cell(cell));
}

fn push(site: IVec) {
  let give = args::give();
  if all(give == Vec()) { return; }
  var force = Vec();
  @unroll for (var a = 0; a < DIM; a++) {
    force[a] = args::open_at(site, a) * (cell_stress(site, a) - cell_stress(site - along(a), a));
  }
  @unroll for (var edge = 0; edge < 2 * DIM - 3; edge++) {
    @unroll for (var side = 0; side < 4; side++) {
      let there = site + along(across(edge, side)) * (1 - side % 2);
      force[component(edge, side)] -= sign_of(side) * share(there, edge, side) * args::shear_at(there, edge);
    }
  }
  args::set_result(give * force);
}

fn diagonal(site: IVec) {
  let is_active = args::activity();
  var normal = 0.0;
  @unroll for (var a = 0; a < DIM; a++) {
    @unroll for (var high = 0; high < 2; high++) {
      let face = site + along(a) * high;
      normal += args::open_at(face, a) * args::open_at(face, a) * args::give_at(face, a);
    }
  }
  var shear = vec3f();
  @unroll for (var edge = 0; edge < 2 * DIM - 3; edge++) {
    @unroll for (var side = 0; side < 4; side++) {
      let width = share(site, edge, side);
      shear[edge] += width * width * args::give_at(face_of(site, edge, side), component(edge, side));
    }
  }
  args::set_normal(Normal(f32(is_active & 1u) * normal / f32(DIM)));
  args::set_shear(as_edges(shear));
}
