/** Library materials: the attributes that each adds to an explicit step, and the branches that it evaluates. */
export const MATERIALS = {
  snow: { attributes: ['deformation', 'plasticDilation'], branches: 1 },
  foam: { attributes: ['conformation', 'dilation', 'strainRate'], branches: 1 },
  paste: { attributes: ['conformation', 'dilation'], branches: 1 },
  'silly-rubber': { attributes: ['deformation', 'deformation2'], branches: 2 },
  polymer: { attributes: ['conformation', 'dilation', 'strainRate'], branches: 1 },
};

/** Replace node, with none of the old node's parameters. */
export function makeOf(editor, id, group) {
  delete editor.level.nodes[id].params;
  editor.replace(id, { type: 'group', group, version: 1 });
}
