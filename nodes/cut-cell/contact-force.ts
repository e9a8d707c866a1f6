import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { contactsInput } from '../touch/contacts.ts';
import { forcesInput, forcesOf } from '../touch/dual.ts';

export default defineNode({
  type: 'contact-force',
  label: 'Contact Force',
  keywords: 'support jacobian transpose',
  help: "The contacts' forces, summed on each vertex and rigid body.",
  equation: 'f = J^T c',
  inputs: { contacts: contactsInput, forces: forcesInput },
  outputs: { force: socket(UnknownsWire, 'In newtons.') },
  build: (_, { contacts, forces }) => ({ force: contacts.spread(forcesOf(forces, contacts)) }),
});
