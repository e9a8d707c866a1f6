// Where stresses lie. Site c holds cell c, its low faces, and the edges that leave its low corner.
// Edge e of a site carries the shear between two axes; 2D has one, at the corner itself.

import package::lib::space::{along, DIM, Vec};

const EDGES = 2 * DIM - 3;
@if(DIM3) alias Edges = vec3f;
@if(!DIM3) alias Edges = f32;
@if(DIM3) fn as_edges(values: vec3f) -> Edges { return values; }
@if(!DIM3) fn as_edges(values: vec3f) -> Edges { return values.x; }

fn first_axis(edge: i32) -> i32 { return select(0, (edge + 1) % 3, DIM == 3); }
fn second_axis(edge: i32) -> i32 { return select(1, (edge + 2) % 3, DIM == 3); }
fn edge_between(a: i32, b: i32) -> i32 { return select(0, 3 - a - b, DIM == 3); }

// In cells from the site's corner.
fn face_offset(axis: i32) -> Vec { return 0.5 - 0.5 * Vec(along(axis)); }
fn edge_offset(edge: i32) -> Vec { return 0.5 * Vec(along(edge)) * f32(DIM == 3); }
