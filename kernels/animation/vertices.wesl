// Each vertex's position and velocity: between two shapes of a sequence, then morphed, then carried by its bones.
import package::animation::moving::unpacked;

fn main(vertex: u32) {
  var point = args::shapes(vertex);
  var drift = vec3f();
  @if(shape_count) {
    let place = args::values(0u).x;
    let pace = args::rates(0u).x;
    let before = clamp(select(floor(place), ceil(place) - 1.0, pace < 0.0), 0.0, args::shape_count() - 2.0);
    let row = u32(before) * args::vertex_count() + vertex;
    let change = args::shapes(row + args::vertex_count()) - args::shapes(row);
    point = args::shapes(row) + (place - before) * change;
    drift = pace * change;
  }
  @if(morphs) for (var row = args::morph_starts(vertex); row < args::morph_starts(vertex + 1u); row++) {
    let morph = args::morphs(row);
    point += args::values_at(u32(morph.w), 0) * morph.xyz;
    drift += args::rates_at(u32(morph.w), 0) * morph.xyz;
  }
  var position = vec3f();
  var velocity = vec3f();
  for (var row = args::influence_starts(vertex); row < args::influence_starts(vertex + 1u); row++) {
    let influence = args::influences(row);
    let bone = unpacked(args::bones(u32(influence.x)));
    position += influence.y * (bone.map * vec4f(point, 1.0));
    velocity += influence.y * (bone.rate * vec4f(point, 1.0) + bone.map * vec4f(drift, 0.0));
  }
  args::set_position(position);
  args::set_velocity(velocity);
}

// The corners of the triangles, as kernels/view/facets.wesl gives them.
fn facet(corner: u32) { args::set_result(vec4f(args::positions(args::vertex()), args::colour())); }
