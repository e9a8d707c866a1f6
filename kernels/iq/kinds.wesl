// What a box of liquid is, in bits. A box with none has no pressure.

const WET = 1u;
// The liquid fills only a part of it, so its integrals are not those of a whole box.
const UNEVEN = 2u;
// A collider cuts it.
const WALLED = 4u;
// It holds points of the interface.
const TOUCHED = 8u;
