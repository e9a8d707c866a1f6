// The room that walls and colliders leave in a box. Points within a box run from 0 to 1.
import package::iq::element::{Column, CORNERS, MARGIN, Shares};
import package::lib::space::{along, corner, corner_weight, DIM, IVec, product, Vec};

// The domain's walls run through the middles of boxes. These are the ends of what they leave.
fn low_end(box: IVec) -> Vec {
  var end: Vec;
  @unroll for (var axis = 0; axis < DIM; axis++) { end[axis] = f32(args::domain::is_closed(axis, false)) * saturate(0.5 - f32(box[axis])); }
  return end;
}

fn high_end(box: IVec) -> Vec {
  var end: Vec;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    end[axis] = 1.0 - f32(args::domain::is_closed(axis, true)) * saturate(0.5 + f32(box[axis] - args::domain::cells()[axis]));
  }
  return end;
}

fn share_within_walls(box: IVec) -> f32 { return product(high_end(box) - low_end(box)); }

@if(solid) fn point_of(box: IVec, within: Vec) -> Vec { return args::domain::world_from_cell(Vec(box) - 0.5 + within); }

// In cells.
@if(solid) fn distance_at(box: IVec, within: Vec) -> f32 { return args::solid::distance_to(point_of(box, within)) / args::domain::dx(); }

@if(solid) fn normal(box: IVec) -> Vec { return args::solid::normal(point_of(box, Vec(0.5)), 0.25 * args::domain::dx()); }

@if(solid) fn velocity_at(box: IVec, within: Vec) -> Vec { return args::solid::velocity(point_of(box, within)); }

// Integrals over the open part of a box: of N, of -grad N, and of N n over the collider's surface.
struct Cut {
  shares: Shares,
  gradient: Column,
  surface: Column,
}

const LINES = select(8, 6, DIM == 3);

// The distance is multilinear in a box, so a line along an axis is clipped exactly. Each component is summed over the
// lines along its own axis. The divergence theorem then holds to rounding, however the collider cuts the boxes.
@if(solid) fn cut(box: IVec) -> Cut {
  var distances: Shares;
  for (var k = 0; k < CORNERS; k++) { distances[k] = distance_at(box, Vec(corner(k))); }
  let low = low_end(box);
  let span = high_end(box) - low;
  let dx = args::domain::dx();
  var result: Cut;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    const COUNT = LINES * (1 + (DIM - 2) * (LINES - 1));
    let area = args::domain::cell_volume() / dx * product(span) / span[axis] / f32(COUNT);
    let ahead = Vec(along(axis));
    for (var line = 0; line < COUNT; line++) {
      var across = Vec(along((axis + 1) % DIM)) * (f32(line % LINES) + 0.5);
      @if(DIM3) across += Vec(along((axis + 2) % 3)) * (f32(line / LINES) + 0.5);
      let start = low + span * across / f32(LINES);
      let end = start + span * ahead;
      var ends = vec2f();
      @unroll for (var k = 0; k < 1 << DIM; k++) { ends += distances[k] * vec2f(corner_weight(k, start), corner_weight(k, end)); }
      let is_open = ends > vec2f();
      if !any(is_open) { continue; }
      let crossing = mix(start, end, select(ends.x / (ends.x - ends.y), 0.0, all(is_open)));
      let first = select(crossing, start, is_open.x);
      let last = select(crossing, end, is_open.y);
      let middle = clamp(0.5 * (first + last), Vec(0.2 * MARGIN), Vec(1.0 - 0.2 * MARGIN));
      @unroll for (var k = 0; k < 1 << DIM; k++) {
        result.shares[k] += area * dx * (last - first)[axis] * corner_weight(k, middle) / f32(DIM);
        result.gradient[DIM * k + axis] -= area * (corner_weight(k, last) - corner_weight(k, first));
        result.surface[DIM * k + axis] += area * (f32(is_open.x) - f32(is_open.y)) * corner_weight(k, crossing);
      }
    }
  }
  return result;
}
