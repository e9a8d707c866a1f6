// An item is a side of the cell in a row.

fn item_of(row: u32, side: i32) -> u32 { return 8u * row + u32(side); }
fn row_of(item: u32) -> u32 { return item >> 3u; }
fn side_of(item: u32) -> i32 { return i32(item & 7u); }
