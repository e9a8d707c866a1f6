/** What the Help panel lists. */
export const CANVAS_KEYS: readonly (readonly [keys: string, what: string])[] = [
  ['Tab, double-click', 'Add a node. Over a wire, insert it'],
  ['Drag a wire into space', 'Add a node that fits it'],
  ['Drop a wire on a node', 'Wire a socket or a parameter'],
  ['R', 'Replace the node, and keep its wires'],
  ['B', 'Bypass'],
  ['D', 'Display its output in the viewport'],
  ['Enter, U', 'Dive into a group, and come out'],
  ['Ctrl+G', 'Group the selection'],
  ['Ctrl+J, N', 'Frame the selection; add a note'],
  ['Delete, Shift+Delete', 'Remove; remove and join the wires'],
  ['L', 'Lay out from left to right'],
  ['F, H', 'Fit the selection, or all, in view'],
  ['Right or middle drag', 'Pan. The wheel zooms'],
];
