// Between the faces of regions and the coefficients of monomials. A thread takes one piece of a region's list.
import package::lib::edges::{first_axis, second_axis};
import package::lib::space::{DIM, Vec};

// The sum of the piece's sites, and their number.
fn locate(piece: u32) {
  var sum = vec4f();
  for (var k = args::list::first(); k < args::list::end(); k++) {
    let site = args::items::site_of(args::list::item(k));
    @unroll for (var a = 0; a < DIM; a++) { sum[a] += f32(site[a]); }
    sum.w += 1.0;
  }
  args::set_partial(sum);
}

fn gather(piece: u32) {
  let centre = args::centres(args::list::region());
  var sums: array<f32, args::size>;
  for (var k = args::list::first(); k < args::list::end(); k++) {
    let item = args::list::item(k);
    let site = args::items::site_of(item);
    var value = Vec(1.0);
    @if(field) value = args::field::at(site);
    let faces = args::items::faces_of(item);
    @if(!on_edges) value *= faces;
    @if(on_edges) {
      @unroll for (var e = 0; e < DIM; e++) { value[e] *= faces[first_axis(e)] * faces[second_axis(e)]; }
    }
    let monomials = args::monomials::at(Vec(site) - centre);
    @unroll for (var m = 0; m < args::size; m++) { sums[m] = fma(monomials[m / DIM], value[m % DIM], sums[m]); }
  }
  args::set_partial(sums);
}

fn spread(piece: u32) {
  let region = args::list::region();
  if args::kept(region) == 0u { return; }
  let centre = args::centres(region);
  var coefficients: array<f32, args::size>;
  @unroll for (var m = 0; m < args::size; m++) { coefficients[m] = args::coefficients::at(region, u32(m), 0u); }
  for (var k = args::list::first(); k < args::list::end(); k++) {
    let item = args::list::item(k);
    let site = args::items::site_of(item);
    let monomials = args::monomials::at(Vec(site) - centre);
    var value = Vec();
    @unroll for (var m = 0; m < args::size; m++) { value[m % DIM] = fma(monomials[m / DIM], coefficients[m], value[m % DIM]); }
    let faces = args::items::faces_of(item);
    @unroll for (var a = 0; a < DIM; a++) {
      if faces[a] != 0.0 {
        @if(add) value[a] += args::faces_at(site, a);
        args::store_faces_at(site, a, value[a]);
      }
    }
  }
}
