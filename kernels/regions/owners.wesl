// The label of the region that a cell or a face belongs to, or 0.
import package::lib::space::{along, IVec, UVec};

// No branch: a kernel may ask a hundred times within a loop, which SwiftShader would take minutes to compile.
fn of_cell(cell: IVec) -> u32 { return select(0u, args::label(cell), all(UVec(cell) < UVec(args::domain::cells()))); }
fn of_face(site: IVec, axis: i32) -> u32 { return max(of_cell(site), of_cell(site - along(axis))); }
fn is_boundary(site: IVec, axis: i32) -> bool { return of_cell(site) != of_cell(site - along(axis)); }

// As a choice of faces to list.
fn wants(site: IVec, axis: i32) -> bool { return is_boundary(site, axis); }
