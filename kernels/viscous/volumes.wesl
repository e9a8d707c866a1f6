// The share of each control volume that lies in a region: a cube of one cell about every face, cell centre and edge.
// `region::depth` takes a point in cell space, and gives a signed distance in cells, negative inside.

import package::lib::edges::{as_edges, edge_offset, EDGES, face_offset};
import package::lib::space::{DIM, in_cube, IVec, Vec};

// No volume of a site reaches further from its cell's centre.
const REACH = 2.0;
const LEAST = 0.01;

fn share(centre: Vec) -> f32 {
  let samples = args::samples();
  let count = samples * samples * select(1, samples, DIM == 3);
  var sum = 0.0;
  for (var k = 0; k < count; k++) {
    let depth = args::region::depth(centre + (Vec(in_cube(k, samples)) + 0.5) / f32(samples) - 0.5);
    sum += select(f32(depth < 0.0), saturate(0.5 - depth * f32(samples)), args::ramp);
  }
  let mean = sum / f32(count);
  return select(mean, 0.0, mean < LEAST);
}

fn main(site: IVec) {
  let depth = args::region::depth(Vec(site) + 0.5);
  var faces = Vec(f32(depth < 0.0));
  var cells = faces.x;
  var edges = vec3f(cells);
  // One loop over all the volumes, so that the region's code is inlined once.
  for (var k = 0; k <= DIM + EDGES && abs(depth) < REACH; k++) {
    let offset = select(select(edge_offset(k - DIM - 1), Vec(0.5), k == DIM), face_offset(k), k < DIM);
    let value = share(Vec(site) + offset);
    faces = select(faces, Vec(value), package::lib::space::along(k) == IVec(1));
    cells = select(cells, value, k == DIM);
    edges = select(edges, vec3f(value), vec3i(0, 1, 2) == vec3i(k - DIM - 1));
  }
  args::set_faces(faces);
  args::set_cells(cells);
  args::set_edges(as_edges(edges));
}
