/** The text of a plugin with one node, whose `value` is twice its parameter `of`. */
export const DOUBLING_PLUGIN = `export default {
  type: 'acme-double',
  label: 'Acme Double',
  help: 'Twice a number.',
  params: { of: { type: 'number', default: 1 } },
  outputs: { value: { kind: 'Number' } },
  build(recorder, { of }) {
    const source = 'fn main() { args::set_value(2.0 * args::given()); }';
    return { value: { kind: 'Number', ...recorder.kernel({ source, args: { given: of.value }, write: { value: 'f32' } }) } };
  },
};
`;
