import package::lib::space::{from_3d, to_3d};

fn distance_to(point: vec3f) -> f32 { return args::shape::distance_to(point) - args::thickness(); }

fn velocity(point: vec3f) -> vec3f {
  var sum = args::shape::velocity(point) + args::surface_velocity();
  @if(flow) sum += to_3d(args::flow::at(from_3d(point)));
  return sum;
}
