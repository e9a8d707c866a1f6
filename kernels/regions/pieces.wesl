// In a kernel over the pieces of region lists: this thread's region, and its items, which are item(k) for k in first()..end().

fn region() -> u32 { return args::owner(); }
fn first() -> u32 { return args::first(); }
fn end() -> u32 { return args::end(); }
fn item(k: u32) -> u32 { return args::items(k); }
