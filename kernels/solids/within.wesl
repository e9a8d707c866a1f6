// The part of a shape that lies within a box.
import package::lib::space::{from_3d, largest};

fn distance_to(point: vec3f) -> f32 {
  return max(args::shape::distance_to(point), largest(from_3d(max(args::low() - point, point - args::high()))));
}
