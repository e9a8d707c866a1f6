import './marks.css';
import { memo } from 'react';
import type { Experiment } from '../../src/lab/experiment/format.ts';
import { describeEdit } from '../../src/lab/experiment/wording.ts';
import { useEngine } from '../engine/state.ts';
import { percent } from './scale.ts';

function textsOf({ edits }: Experiment): Map<number, string> {
  const texts = new Map<number, string>();
  for (const edit of edits) texts.set(edit.frame, [texts.get(edit.frame) ?? [], describeEdit(edit)].flat().join('; '));
  return texts;
}

/** The edits that led to the present state, or all those of the experiment that is replayed. */
export default memo(function Marks({ extent }: { extent: number }) {
  const replay = useEngine((state) => state.replay);
  const marks = useEngine((state) => (state.replay ? undefined : state.marks)) ?? [];
  const texts = replay ? textsOf(replay) : new Map(marks.map((frame) => [frame, 'edited or stirred']));
  return (
    <>
      {replay && (
        <i
          className="replayed"
          title={`The experiment lasts to frame ${replay.frames}. An edit of your own ends the replay.`}
          style={{ left: 0, width: percent(replay.frames, extent) }}
        />
      )}
      {[...texts]
        .filter(([frame]) => frame <= extent)
        .map(([frame, text]) => (
          <i
            key={frame}
            className="edit-mark"
            title={`Frame ${frame}: ${text}`}
            style={{ left: percent(frame, extent) }}
          />
        ))}
    </>
  );
});
