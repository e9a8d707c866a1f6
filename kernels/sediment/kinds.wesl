// What Classify Mixture Cells writes in a cell.

const AIR = 0.0;
const FLUID = 1.0;
const SOLID = 2.0;
