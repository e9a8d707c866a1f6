// A solid's flow rules as one map of e = σ - 1: the `earlier` ones, and then this `rule`.
import package::lib::space::{along, DIM, largest, Mat, Vec};

@if(earlier) fn before(trial: Vec) -> Vec { return args::earlier::project(trial); }
@if(!earlier) fn before(trial: Vec) -> Vec { return trial; }

fn project(trial: Vec) -> Vec { return args::rule::project(before(trial)); }

@if(exact) fn own_derivative(trial: Vec, projected: Vec) -> Mat { return args::rule::derivative(trial, projected); }

// The nudge follows the strain, since a stiff solid may yield at 1e-4 of it.
@if(!exact) fn own_derivative(trial: Vec, projected: Vec) -> Mat {
  let nudge = 2e-3 * largest(abs(trial)) + 1e-8;
  var slope: Mat;
  for (var axis = 0; axis < DIM; axis++) {
    let column = (args::rule::project(trial + nudge * Vec(along(axis))) - projected) / nudge;
    @unroll for (var k = 0; k < DIM; k++) { slope[k] = select(slope[k], column, k == axis); }
  }
  return slope;
}

fn derivative(trial: Vec, projected: Vec) -> Mat {
  var slope = own_derivative(before(trial), projected);
  @if(earlier) slope *= args::earlier::derivative(trial, before(trial));
  return slope;
}
