import { RigidBodiesWire, SolidMeshWire } from '../../src/data/solids.ts';
import { defineNode, optional } from '../../src/eval/node.ts';
import { withVertices } from '../solids/body.ts';
import { solidInputs } from '../solids/sockets.ts';
import { contactsInput } from './contacts.ts';
import { forcesInput, forcesOf } from './dual.ts';

export default defineNode({
  type: 'keep-contacts',
  label: 'Keep Contacts',
  keywords: 'warm start',
  help: "Stores the contacts' forces at the points where they were found, as the next step's first guess.",
  inputs: { ...solidInputs, contacts: contactsInput, forces: forcesInput },
  outputs: {
    elastic: optional(SolidMeshWire, 'With its support.'),
    rigid: optional(RigidBodiesWire, 'With their support.'),
  },
  build(_, { elastic, rigid, contacts, forces }) {
    const supportOf = (kind: 'elastic' | 'rigid') => contacts.supportOf(kind, forcesOf(forces, contacts));
    return {
      elastic: elastic && withVertices(elastic, { support: supportOf('elastic') }).elastic,
      rigid: rigid && { ...rigid, points: { ...rigid.points, support: supportOf('rigid') } },
    };
  },
});
