// A site gives one item for each region that owns a face of it. Regions that touch at an edge can share a site.
import package::lib::space::{DIM, IVec, ivec, UVec};

fn owners_at(site: IVec) -> UVec {
  var owners = UVec();
  @unroll for (var a = 0; a < DIM; a++) {
    owners[a] = args::owners::of_face(site, a);
    @if(choice) if owners[a] != 0u && !args::choice::wants(site, a) { owners[a] = 0u; }
  }
  return owners;
}

// The faces of the owner of face `a`, if that is its first.
fn faces_from(owners: UVec, a: i32) -> u32 {
  let faces = dot(select(UVec(), UVec(ivec(1, 2, 4)), owners == UVec(owners[a])), UVec(1u));
  return select(0u, faces, owners[a] != 0u && (faces & ((1u << u32(a)) - 1u)) == 0u);
}

fn count(site: IVec) {
  let owners = owners_at(site);
  var items = 0u;
  @unroll for (var a = 0; a < DIM; a++) { items += u32(faces_from(owners, a) != 0u); }
  args::set_counts(items);
}

fn emit(site: IVec) {
  if args::counts() == 0u { return; }
  let owners = owners_at(site);
  var row = args::before();
  @unroll for (var a = 0; a < DIM; a++) {
    let faces = faces_from(owners, a);
    if faces != 0u && row < args::room() {
      args::store_region(row, owners[a] - 1u);
      args::store_item(row, args::items::item_of(site, faces));
      row++;
    }
  }
}
