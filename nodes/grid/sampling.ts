import { Code } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import type { FaceField } from '../../src/data/fields.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';

/** A face field with `at(position)`: see kernels/lib/sample_faces.wesl. */
export function faceSampler({ domain, values }: FaceField): Code {
  return new Code('lib/sample_faces', { domain: domain.code, values });
}

/** `values` at the sites that `like` is stored on, so that a kernel can read both at its own element. */
export function onSitesOf(recorder: Recorder, like: Pick<Data, 'set'>, values: Data): Data {
  if (values.set === like.set) return values;
  const source = `fn main(site: vec${like.set.dim}i) { args::set_result(args::values(site)); }`;
  return recorder.kernel({ module: { source }, over: like.set, args: { values }, write: { result: values.type } })
    .result;
}
