// The rules of surfaces and solids are needed only in a shell of blocks about the finest cells and the domain's sides.
// Within it lies a core of merged cells, which are all liquid.

import package::lib::blocks::{ABSENT, SIDE, site_in};
import package::lib::edges::{as_edges, first_axis, second_axis};
import package::lib::space::{DIM, in_cube, IVec, Vec};
import package::octree::levels::{coarser, volume};

// Of a cell of level 1.
fn is_core(cell: IVec) -> bool {
  return all(cell > IVec()) && all(cell + 1 < args::tree::cells(1)) && args::tree::level_of(1, cell) > 0;
}

// A coarse site outside the core gathers from the cells of level 1 beside it.
const REACH = SIDE / 2 + 2;

fn flag_shell(block: IVec) {
  if args::liquid_row(site_in(block, 0u)) >= ABSENT { return; }
  let first = coarser(site_in(block, 0u), 1) - 1;
  var is_shell = false;
  for (var k = 0; k < REACH * REACH * select(1, REACH, DIM == 3) && !is_shell; k++) { is_shell = !is_core(first + in_cube(k, REACH)); }
  args::set_flags(u32(is_shell));
}

fn copy_shares(site: IVec) {
  args::set_faces(args::all_faces(site));
  args::set_cells(args::all_cells(site));
  args::set_edges(args::all_edges(site));
}

// The blocks of level 1 that the shell gives, and those of the core.
fn flag_coarse(block: IVec) {
  var is_needed = args::shell_row(site_in(block, 0u)) < ABSENT;
  for (var place = 0u; place < 64u && !is_needed; place++) { is_needed = is_core(site_in(block, place)); }
  args::set_flags(u32(is_needed));
}

// As `coarsen` in kernels/viscous/multigrid.wesl, which would give the same in the core. Solids lie in the shell, and so do all springs.
fn fill_coarse(site: IVec) {
  var inertia = Vec(volume(1));
  let anchors = args::shell_anchors(site);
  if is_core(site) {
    let scale = 0.25 * volume(1) * args::scale();
    var shear = vec3f();
    @unroll for (var e = 0; e < 2 * DIM - 3; e++) { shear[e] = scale * args::viscosity::on_edge(1, site, first_axis(e), second_axis(e)); }
    args::set_normal(Vec(2.0 * scale * args::viscosity::in_cell(1, site)));
    args::set_shear(as_edges(shear));
  } else {
    inertia = args::shell_inertia(site);
    args::set_normal(args::shell_normal(site));
    args::set_shear(args::shell_shear(site));
  }
  args::set_inertia(inertia);
  args::set_anchors(anchors);
  args::set_mass(inertia + anchors);
}
