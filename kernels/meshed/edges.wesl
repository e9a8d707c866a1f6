fn main(face: u32) {
  let corners = vec3u(args::corners());
  let a = args::position(corners.x);
  let b = args::position(corners.y);
  let c = args::position(corners.z);
  args::reduce_longest(max(distance(a, b), max(distance(b, c), distance(c, a))));
}
