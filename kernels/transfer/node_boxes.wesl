// The box of nodes that each particle reaches, and the tiles of two nodes a side that it overlaps. Sites start at -2.

import package::lib::blocks::unpack;
import package::lib::space::{IVec, UVec};

fn first_node(particle: u32) -> IVec { return unpack(args::corners(2u * particle)) - 2; }
fn last_node(particle: u32) -> IVec { return unpack(args::corners(2u * particle + 1u)) - 2; }

fn first_tile(particle: u32) -> IVec { return (first_node(particle) + 2) >> UVec(1u); }
fn last_tile(particle: u32) -> IVec { return (last_node(particle) + 2) >> UVec(1u); }
