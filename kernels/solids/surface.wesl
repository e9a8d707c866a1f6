// The nearest point of a mesh's surface. Faces are searched in runs, each behind the box that bounds it.
import package::lib::facet::{facet_normal, on_face};
import package::lib::space::{from_3d, to_3d, Vec};

struct Hit {
  // Negative inside a filled body, or within a sheet's thickness.
  distance: f32,
  normal: Vec,
  corners: vec3u,
  shares: vec3f,
}

const FAR = 1e15;

fn place(vertex: u32) -> vec3f { return to_3d(args::positions(vertex)); }

fn end_of(run: u32) -> u32 { return min((run + 1u) * u32(args::RUN), args::faces()); }

// Its lowest and highest corner, and its body, or -1 if it has several.
fn bound(run: u32) {
  var box = mat3x3f(vec3f(FAR), vec3f(-FAR), vec3f());
  box[2].x = args::body(u32(args::corners(run * u32(args::RUN)).x));
  for (var face = run * u32(args::RUN); face < end_of(run); face++) {
    let corners = vec3u(args::corners(face));
    let radius = args::radius(corners.x);
    box[0] = min(box[0], min(place(corners.x), min(place(corners.y), place(corners.z))) - radius);
    box[1] = max(box[1], max(place(corners.x), max(place(corners.y), place(corners.z))) + radius);
    if args::body(corners.x) != box[2].x { box[2].x = -1.0; }
  }
  args::set_box(box);
}

fn outward(a: vec3f, b: vec3f, c: vec3f) -> vec3f {
  let area = facet_normal(a, b, c);
  return area / max(length(area), 1e-30);
}

fn to_box(point: vec3f, box: mat3x3f) -> f32 { return length(max(max(box[0] - point, point - box[1]), vec3f())); }

// No face is farther than this.
fn upper_bound(point: Vec) -> f32 {
  var least = FAR;
  for (var run = 0u; run * u32(args::RUN) < args::faces(); run++) {
    least = min(least, distance(to_3d(point), place(u32(args::corners(run * u32(args::RUN)).x))));
  }
  return least + 2.0 * args::tie();
}

// Among the faces of all bodies but `skipped`. Its distance is FAR if none is within `limit`.
fn closest(at: Vec, skipped: f32, limit: f32) -> Hit { return search(at, skipped, limit, 0u, 0.0); }

// Among all faces but those of its own body that lay within `apart` of the vertex at rest.
fn closest_to_vertex(vertex: u32, apart: f32) -> Hit { return search(args::positions(vertex), -2.0, FAR, vertex, apart); }

@if(rest) fn are_neighbours(vertex: u32, corners: vec3u, apart: f32) -> bool {
  let here = args::rest(vertex);
  let nearest = min(distance(here, args::rest(corners.x)), min(distance(here, args::rest(corners.y)), distance(here, args::rest(corners.z))));
  return args::body(vertex) == args::body(corners.x) && nearest < apart;
}

fn search(at: Vec, skipped: f32, limit: f32, vertex: u32, apart: f32) -> Hit {
  let point = to_3d(at);
  var best = Hit(FAR, Vec(), vec3u(), vec3f());
  var least = limit;
  var facing = -1.0;
  for (var run = 0u; run * u32(args::RUN) < args::faces(); run++) {
    let box = args::boxes(run);
    if box[2].x == skipped || to_box(point, box) > least + args::tie() { continue; }
    for (var face = run * u32(args::RUN); face < end_of(run); face++) {
      let corners = vec3u(args::corners(face));
      if args::body(corners.x) == skipped { continue; }
      @if(rest) if are_neighbours(vertex, corners, apart) { continue; }
      let places = mat3x3f(place(corners.x), place(corners.y), place(corners.z));
      let shares = on_face(point, places[0], places[1], places[2]);
      let away = point - places * shares.xyz;
      let size = length(away);
      if size > least + args::tie() + args::radius(corners.x) { continue; }
      // Faces that meet at an edge are equally near. The one that faces the point most squarely tells the side.
      let normal = outward(places[0], places[1], places[2]);
      let height = dot(away, normal);
      let radius = args::radius(corners.x);
      if size - radius > least - args::tie() && abs(height) <= facing { continue; }
      least = abs(size - radius);
      facing = abs(height);
      let side = select(1.0, -1.0, height < 0.0);
      let inward = select(side, 1.0, radius > 0.0);
      let direction = select(away / max(size, 1e-30), side * normal, shares.w > 0.0 || size < 100.0 * args::tie());
      best = Hit(inward * size - radius, from_3d(inward * direction), corners, shares.xyz);
    }
  }
  return best;
}
