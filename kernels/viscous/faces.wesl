// What is known of a site's faces, as bits of one word. Each of the first three is the place of axis 0's bit.

const SLIPPERY = 0;
// A solid sets its velocity.
const FIXED = 4;
const UNKNOWN = 8;
// Unset only in an absent block.
const KNOWN = 1u << 12u;
