// The difference of two arrays, second minus first. They may be stored in different orders, so each has a guide to its rows.

const ABSENT = 0x80000000u;
const NOT_A_NUMBER = 0x7fc00000u;
// How an array is stored: the indices of STORED in difference.ts.
const IN_ORDER = 0u;
const BLOCKS = 1u;
const LISTED = 2u;
const BY_ID = 3u;
// The indices of SITES in difference.ts.
const FACES = 2u;
const EDGES = 3u;

// `scalar` is 0 for f32, 1 for u32 and 2 for i32. `table` is the shape of a sparse array's table.
struct Operand { table: vec3u, stored: u32, stride: u32, scalar: u32, hasValid: u32, count: u32 }

// Rows are sites of a lattice with one long side. No id from `idsBelow` on has a partner.
struct Job {
  first: Operand,
  second: Operand,
  shape: vec3u,
  dim: u32,
  cells: vec3u,
  sites: u32,
  components: u32,
  slots: u32,
  idsBelow: u32,
  places: u32,
  placeStride: u32,
  drawnStride: u32,
}

struct Tally { largest: f32, squares: f32, compared: u32, unmatched: u32, differing: u32 }

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage> first: array<u32>;
@group(0) @binding(2) var<storage> second: array<u32>;
// A sparse array's table. For particles, the first's hash table of id + 1 and row, and the second's ids.
@group(0) @binding(3) var<storage> firstGuide: array<u32>;
@group(0) @binding(4) var<storage> secondGuide: array<u32>;
@group(0) @binding(5) var<storage> firstValid: array<u32>;
@group(0) @binding(6) var<storage> secondValid: array<u32>;
@group(0) @binding(7) var<storage, read_write> drawn: array<u32>;
@group(0) @binding(8) var<storage, read_write> tallies: array<Tally>;
@group(0) @binding(9) var<storage, read_write> hashed: array<atomic<u32>>;
@group(0) @binding(10) var<storage, read_write> positions: array<u32>;

fn linear(site: vec3u, shape: vec3u) -> u32 { return site.x + shape.x * (site.y + shape.y * site.z); }
fn siteAt(index: u32, shape: vec3u) -> vec3u {
  return vec3u(index % shape.x, index / shape.x % shape.y, index / (shape.x * shape.y));
}
fn slotOf(id: u32) -> u32 { return (id * 0x9e3779b1u) >> countLeadingZeros(job.slots - 1u); }
fn nextSlot(slot: u32) -> u32 { return (slot + 1u) & (job.slots - 1u); }

// `first` holds ids here. Which slot an id gets may vary, but not what is found under it.
@compute @workgroup_size(64)
fn hashIds(@builtin(global_invocation_id) thread: vec3u, @builtin(num_workgroups) groups: vec3u) {
  for (var row = thread.x; row < job.first.count; row += 64u * groups.x) {
    var slot = slotOf(first[row]);
    loop {
      let claim = atomicCompareExchangeWeak(&hashed[2u * slot], 0u, first[row] + 1u);
      if (claim.exchanged) { break; }
      if (claim.old_value != 0u) { slot = nextSlot(slot); }
    }
    atomicStore(&hashed[2u * slot + 1u], row);
  }
}

fn rowOfId(id: u32) -> u32 {
  var slot = slotOf(id);
  while (firstGuide[2u * slot] != 0u && firstGuide[2u * slot] != id + 1u) { slot = nextSlot(slot); }
  return select(ABSENT, firstGuide[2u * slot + 1u], firstGuide[2u * slot] != 0u && id < job.idsBelow);
}

// A site's entry in a sparse array's table, and its place after that entry's row: see kernels/lib/blocks.wesl.
fn entryOf(site: vec3u, operand: Operand) -> vec2u {
  if (operand.stored == LISTED) { return vec2u(linear(min(site, operand.table - 1u), operand.table), 0u); }
  let side = select(8u, 4u, job.dim == 3u);
  let shifted = site + vec3u(side + 2u, side + 2u, select(0u, side + 2u, job.dim == 3u));
  return vec2u(linear(shifted / side, operand.table), linear(shifted % side, vec3u(side)));
}

fn rowsAt(site: vec3u) -> vec2u {
  var rows = vec2u(linear(site, job.shape));
  if (job.first.stored == BY_ID) { return vec2u(rowOfId(secondGuide[site.x]), site.x); }
  if (job.first.stored != IN_ORDER) {
    let entry = entryOf(site, job.first);
    rows.x = firstGuide[entry.x] + entry.y;
  }
  if (job.second.stored != IN_ORDER) {
    let entry = entryOf(site, job.second);
    rows.y = secondGuide[entry.x] + entry.y;
  }
  return rows;
}

fn isFinite(bits: u32, operand: Operand) -> bool { return operand.scalar != 0u || (bits & 0x7f800000u) != 0x7f800000u; }
fn numberOf(bits: u32, operand: Operand) -> f32 {
  // The bound keeps sums of squares finite.
  let real = clamp(bitcast<f32>(select(0u, bits, isFinite(bits, operand))), -1e14, 1e14);
  return select(select(real, f32(bits), operand.scalar == 1u), f32(bitcast<i32>(bits)), operand.scalar == 2u);
}

// `holders` counts the arrays that have a real value there.
struct Change { by: f32, holders: u32, differs: bool }

fn changeAt(rows: vec2u, component: u32) -> Change {
  let present = rows < vec2u(ABSENT);
  let safe = select(vec2u(0u), rows, present);
  let stored = vec2u(first[component * job.first.stride + safe.x], second[component * job.second.stride + safe.y]);
  let bits = select(vec2u(0u), stored, present);
  var real = vec2(isFinite(bits.x, job.first) && (present.x || job.first.stored != BY_ID), isFinite(bits.y, job.second));
  let flag = select(1u, 1u << component, job.sites >= FACES);
  if (job.first.hasValid != 0u) { real.x &= present.x && (firstValid[safe.x] & flag) != 0u; }
  if (job.second.hasValid != 0u) { real.y &= present.y && (secondValid[safe.y] & flag) != 0u; }
  let by = numberOf(bits.y, job.second) - numberOf(bits.x, job.first);
  return Change(select(0.0, by, all(real)), u32(real.x) + u32(real.y), all(real) && bits.x != bits.y);
}

// The node lattice also has room for faces and edges beyond the domain.
fn exists(site: vec3u, component: u32) -> bool {
  let along = vec3u(0u, 1u, 2u) == vec3u(component);
  let inside = site < job.cells;
  return select(all(inside | along), all(inside | !along), job.sites == EDGES) || job.sites < FACES;
}

// A number keeps its sign, and several give their Euclidean size.
@compute @workgroup_size(64)
fn measure(@builtin(global_invocation_id) thread: vec3u, @builtin(num_workgroups) groups: vec3u) {
  var tally = Tally();
  for (var index = thread.x; index < job.shape.x * job.shape.y * job.shape.z; index += 64u * groups.x) {
    let site = siteAt(index, job.shape);
    let rows = rowsAt(site);
    var squares = 0.0;
    var last = 0.0;
    var paired = false;
    var lone = false;
    for (var component = 0u; component < job.components; component++) {
      if (!exists(site, component)) { continue; }
      let change = changeAt(rows, component);
      last = change.by;
      squares += last * last;
      paired |= change.holders == 2u;
      lone |= change.holders == 1u;
      tally.differing += u32(change.differs);
    }
    let size = select(sqrt(squares), abs(last), job.components == 1u);
    tally.largest = max(tally.largest, size);
    tally.squares += squares;
    tally.compared += u32(paired);
    tally.unmatched += u32(lone);
    let shown = bitcast<u32>(select(size, last, job.components == 1u));
    drawn[index] = select(shown, NOT_A_NUMBER, !paired && job.places != 0u);
  }
  tallies[thread.x] = tally;
}

// Faces and edges are drawn at the cell centres.
@compute @workgroup_size(64)
fn centre(@builtin(global_invocation_id) thread: vec3u, @builtin(num_workgroups) groups: vec3u) {
  for (var index = thread.x; index < job.cells.x * job.cells.y * job.cells.z; index += 64u * groups.x) {
    var squares = 0.0;
    for (var component = 0u; component < job.components; component++) {
      let along = vec3u(vec3u(0u, 1u, 2u) == vec3u(component));
      let corners = select(2u, 4u, job.sites == EDGES);
      for (var corner = 0u; corner < corners; corner++) {
        let offset = select(corner * along, (corner & 1u) * along.zxy + (corner >> 1u) * along.yzx, job.sites == EDGES);
        let by = changeAt(rowsAt(siteAt(index, job.cells) + offset), component).by;
        squares += by * by / f32(corners);
      }
    }
    drawn[index] = bitcast<u32>(sqrt(squares));
  }
}

// `first` and `second` hold places here. The renderer leaves out a position that is not a number.
@compute @workgroup_size(64)
fn place(@builtin(global_invocation_id) thread: vec3u, @builtin(num_workgroups) groups: vec3u) {
  for (var row = thread.x; row < job.shape.x; row += 64u * groups.x) {
    for (var axis = 0u; axis < job.dim; axis++) {
      let at = axis * job.placeStride + row;
      let sum = bitcast<f32>(first[at]) + select(0.0, bitcast<f32>(second[at]), job.places == 2u);
      positions[axis * job.drawnStride + row] = select(bitcast<u32>(sum), NOT_A_NUMBER, drawn[row] == NOT_A_NUMBER);
    }
  }
}
