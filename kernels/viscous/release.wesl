// After a separating projection, a solid puts no viscous stress on the liquid that it does not press.

import package::lib::bits::has_bit;
import package::lib::edges::{as_edges, first_axis, second_axis};
import package::lib::space::{along, DIM, IVec, Vec};
import package::viscous::faces::FIXED;

fn is_fixed(site: IVec, axis: i32) -> bool { return has_bit(args::traits(site), FIXED + axis); }

fn grips(cell: IVec) -> bool { return args::gripped(clamp(cell, IVec(), args::domain::cells() - 1)) != 0u; }

fn main(site: IVec) {
  var normal = Vec();
  var shear = vec3f();
  let here = grips(site);
  @unroll for (var a = 0; a < DIM; a++) {
    let low = is_fixed(site, a);
    let high = is_fixed(site + along(a), a);
    // Where a surface lies on a face, the pressure may find it on either side.
    let held = here | (low & grips(site - along(a))) | (high & grips(site + along(a)));
    normal[a] = select(args::held_normal_at(a), 0.0, (low | high) & !held);
  }
  @unroll for (var e = 0; e < 2 * DIM - 3; e++) {
    let a = first_axis(e);
    let b = second_axis(e);
    let touches = is_fixed(site, a) | is_fixed(site - along(b), a) | is_fixed(site, b) | is_fixed(site - along(a), b);
    let held = here | grips(site - along(a)) | grips(site - along(b)) | grips(site - along(a) - along(b));
    shear[e] = select(args::held_shear_at(e), 0.0, touches & !held);
  }
  args::set_normal(normal);
  args::set_shear(as_edges(shear));
}
