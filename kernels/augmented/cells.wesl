// Which faces collide and which cells hold matter, and the density that follows.
import package::lib::space::{along, DIM, IVec, ivec, Vec};

fn collide(site: IVec) {
  var open = Vec();
  var velocity = Vec();
  // A loop, so that the shape's code is inlined once.
  for (var axis = 0; axis < DIM; axis++) {
    if !args::domain::has_face(site, axis) || args::domain::is_wall(site, axis) { continue; }
    @if(solid) {
      let centre = args::domain::face_centre(site, axis);
      // A surface that lies on the face counts, whatever the rounding.
      if args::solid::distance_to(centre) < 1e-3 * args::domain::dx() {
        velocity[axis] = args::solid::velocity(centre)[axis];
        continue;
      }
    }
    open[axis] = 1.0;
  }
  args::set_open(open);
  args::set_velocity(velocity);
}

// A cell whose faces all have mass has mass itself.
fn classify(cell: IVec) {
  var has_mass = true;
  var is_colliding = true;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    @unroll for (var high = 0; high < 2; high++) {
      has_mass &= args::mass_at(cell + along(axis) * high, axis) > 0.0;
      is_colliding &= args::open_at(cell + along(axis) * high, axis) == 0.0;
    }
  }
  args::set_interior(select(0.5, -0.5, has_mass && !is_colliding) * args::domain::dx());
}

// The integrals of the cubic B-spline over the cells about a cell centre, and about a face.
fn share_across(offset: i32) -> f32 { return select(select(1.0, 76.0, abs(offset) == 1), 230.0, offset == 0) / 384.0; }
fn share_along(offset: i32) -> f32 { return select(select(1.0, 11.0, offset == -1 || offset == 0), 0.0, offset == 2) / 24.0; }

fn density(site: IVec) {
  let mass = args::mass();
  if all(mass == Vec()) { return; }
  var volume = Vec(1.0);
  @if(interior) {
    volume = Vec();
    for (var z = 4 - 2 * DIM; z <= 2 * DIM - 4; z++) {
      for (var y = -2; y <= 2; y++) {
        @unroll for (var i = 0; i < 5; i++) {
          let offset = ivec(i - 2, y, z);
          let cell = site + offset;
          var shares = Vec(f32(args::domain::has_cell(cell) && args::interior(cell) < 0.0));
          @unroll for (var b = 0; b < DIM; b++) {
            shares *= select(Vec(share_across(offset[b])), Vec(share_along(offset[b])), along(b) == IVec(1));
          }
          volume += shares;
        }
      }
    }
  }
  args::set_density(select(Vec(), mass / (volume * args::domain::cell_volume()), volume > Vec()));
}
