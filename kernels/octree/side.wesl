// What a layout finds on one side of an edge, for a difference: the mean of two faces, which may be the same one.
// Its distance is in half cells of the edge's level.

import package::lib::space::IVec;

struct Side { level: i32, first: IVec, second: IVec, distance: i32, is_wall: bool }

fn one_face(level: i32, site: IVec, distance: i32) -> Side { return Side(level, site, site, distance, false); }
fn wall(distance: i32) -> Side { return Side(0, IVec(), IVec(), distance, true); }
