// Sorts particles into bins, and bins into colours, so that two bins of one colour share no node.
// A bin is a cube of first nodes, and its colour comes round again after PERIOD bins on each axis.

import package::lib::space::{DIM, index_in, ivec, largest, Vec};

const COLOURS = args::PERIOD * args::PERIOD * select(1, args::PERIOD, DIM == 3);

fn width_of(particle: u32) -> i32 {
  return i32(largest(Vec(args::boxes::last_node(particle) - args::boxes::first_node(particle)))) + 1;
}

fn measure(particle: u32) { args::reduce_widest(u32(width_of(particle))); }

fn count(particle: u32) {
  var side = args::SIDE;
  var first_colour = 0;
  @if(!boxes) let first = args::stencil::first_node(args::position());
  @if(boxes) let first = args::boxes::first_node(particle);
  // Wide stencils have colours of their own, so that the bins of the others stay small.
  @if(boxes) if width_of(particle) > (args::PERIOD - 1) * args::SIDE + 1 {
    side = (i32(args::widest()) + args::PERIOD - 3) / (args::PERIOD - 1);
    first_colour = COLOURS;
  }
  let bin = (first + 2) / side;
  let colour = first_colour + dot(bin % args::PERIOD, ivec(1, args::PERIOD, args::PERIOD * args::PERIOD));
  let shape = args::shape();
  let key = u32(colour) * args::per_colour() + index_in(shape, bin / args::PERIOD);
  args::set_cell(key);
  args::set_slot(args::counts_add(key, 1u));
}

fn bins_of(colour: u32) -> u32 { return args::slots((colour + 1u) * args::per_colour()) - args::slots(colour * args::per_colour()); }

fn flag_colour(colour: u32) { args::set_flags(u32(bins_of(colour) > 0u)); }

fn count_bins(colour: u32) {
  args::reduce_bins(bins_of(colour));
  args::reduce_narrow(select(0u, bins_of(colour), colour < COLOURS));
}

fn list_bin(slot: u32) {
  args::store_schedule(args::head() + 2u * slot, args::first(args::key()));
  args::store_schedule(args::head() + 2u * slot + 1u, args::first(args::key() + 1u));
}

fn list_colour(turn: u32) {
  args::store_schedule(2u * turn, args::slots(args::colour() * args::per_colour()));
  args::store_schedule(2u * turn + 1u, args::slots((args::colour() + 1u) * args::per_colour()));
}
