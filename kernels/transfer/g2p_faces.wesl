// Faces to particles. Each component has its own stencil, and gives one row of the affine matrix.

import package::lib::space::{along, DIM, ivec, Mat, nearest_site, Vec};

fn main(particle: u32) {
  let in_cells = args::domain::cell_from_world(args::position());
  var after = Vec();
  var before = Vec();
  var rows: Mat;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let at = in_cells - 0.5 + 0.5 * Vec(along(axis));
    var first: Vec;
    var weights: array<Vec, args::WIDTH>;
    var slopes: array<Vec, args::WIDTH>;
    @unroll for (var b = 0; b < DIM; b++) {
      first[b] = args::spline::first_sample(at[b]);
      @unroll for (var i = 0; i < args::WIDTH; i++) {
        let offset = first[b] - at[b] + f32(i);
        weights[i][b] = args::spline::weight(offset);
        slopes[i][b] = args::spline::gradient_weight(i, offset);
      }
    }
    @unroll for (var k = 0; k < 1 + (DIM - 2) * (args::WIDTH - 1); k++) {
      @unroll for (var j = 0; j < args::WIDTH; j++) {
        @unroll for (var i = 0; i < args::WIDTH; i++) {
          let site = min(nearest_site(first) + ivec(i, j, k), args::domain::last_face(axis));
          let speed = args::after_at(site, axis);
          var weight = weights[i].x * weights[j].y;
          @if(!DIM3) let slope = Vec(slopes[i].x * weights[j].y, weights[i].x * slopes[j].y);
          @if(DIM3) let slope = Vec(vec2f(slopes[i].x * weights[j].y, weights[i].x * slopes[j].y) * weights[k].z, weight * slopes[k].z);
          @if(DIM3) weight *= weights[k].z;
          after[axis] += weight * speed;
          @if(before) before[axis] += weight * args::before_at(site, axis);
          @if(affine) rows[axis] += speed * slope;
        }
      }
    }
  }
  @if(before) after += (1.0 - args::pic_share()) * (args::own_velocity() - before);
  args::set_velocity(after);
  @if(affine) {
    var gradient = transpose(rows);
    if args::rigid { gradient = 0.5 * (gradient - rows); }
    args::set_affine(gradient * (args::affine_scale() / args::domain::dx()));
  }
}
