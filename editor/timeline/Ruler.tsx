import { type KeyboardEvent, memo, type PointerEvent, Suspense, useRef, useState } from 'react';
import { own } from '../../src/graph/schema.ts';
import { useActiveNode, useOpenLevel } from '../document/store.ts';
import { useEngine } from '../engine/state.ts';
import { goToFrame, scrubTo } from '../engine/transport.ts';
import { followDrag } from '../ui/drag.ts';
import { lazyOrNothing } from '../ui/lazy.ts';
import { useSize } from '../ui/use-size.ts';
import { extentOf, percent, ticksOf } from './scale.ts';

const Marks = lazyOrNothing(() => import('./Marks.tsx'));

export function Ruler() {
  const [frame, frames] = [useEngine((state) => state.frame), useEngine((state) => state.frames)];
  const [{ ranges }, target] = [useEngine((state) => state.cache), useEngine((state) => state.target)];
  const fork = useEngine((state) => state.fork?.at);
  const [replay, hasMarks] = [useEngine((state) => state.replay), useEngine((state) => state.marks.length > 0)];
  const [pointed, setPointed] = useState<number>();
  const track = useRef<HTMLDivElement>(null);
  const { width } = useSize(track);
  const extent = extentOf(frames, Math.max(frame, target ?? 0, ranges.at(-1)?.last ?? 0, replay?.frames ?? 0));
  const isStale = ranges.some(({ first, last, stale }) => stale && first <= frame && frame <= last);
  const aim = pointed ?? target;

  const scrub = (press: PointerEvent): void => {
    if (press.button !== 0) return;
    const box = (track.current as HTMLElement).getBoundingClientRect();
    const frameAt = ({ clientX }: { clientX: number }): number =>
      Math.round(extent * Math.min(1, Math.max(0, (clientX - box.left) / box.width)));
    const move = (event: { clientX: number }): void => {
      setPointed(frameAt(event));
      scrubTo(frameAt(event));
    };
    const cancel = (): void => setPointed(undefined);
    move(press);
    followDrag(press, {
      move,
      cancel,
      end(event) {
        cancel();
        goToFrame(frameAt(event));
      },
    });
  };
  const jump = ({ key }: KeyboardEvent): void => {
    if (key === 'Home' || key === 'End') goToFrame(key === 'Home' ? 0 : frames);
  };

  return (
    <div
      className="ruler"
      role="slider"
      tabIndex={0}
      aria-label="Frame"
      aria-valuemin={0}
      aria-valuemax={extent}
      aria-valuenow={frame}
      aria-valuetext={isStale ? `${frame}, stale` : undefined}
      onPointerDown={scrub}
      onKeyDown={jump}
    >
      <div ref={track} className="track">
        {extent > frames && <div className="beyond" style={{ left: percent(frames, extent) }} />}
        {fork !== undefined && (
          <div className="before-fork" title={`Forked at frame ${fork}`} style={{ width: percent(fork, extent) }} />
        )}
        <Ticks extent={extent} width={width} />
        {ranges.map(({ first, last, stale }) => {
          const [from, to] = [Math.max(0, first - 0.5), Math.min(extent, last + 0.5)];
          return (
            <i
              key={first}
              className={stale ? 'cached stale' : 'cached'}
              title={`Frames ${first} to ${last}: ${stale ? 'stale, from before an edit' : 'cached'}`}
              style={{ left: percent(from, extent), width: percent(to - from, extent) }}
            />
          );
        })}
        <Suspense>{(replay || hasMarks) && <Marks extent={extent} />}</Suspense>
        <Keyframes extent={extent} />
        {aim !== undefined && aim !== frame && (
          <div className="playhead aim" style={{ left: percent(aim, extent) }}>
            <b>{aim}</b>
          </div>
        )}
        <div className={isStale ? 'playhead stale' : 'playhead'} style={{ left: percent(frame, extent) }}>
          <b>{frame}</b>
        </div>
      </div>
    </div>
  );
}

const Ticks = memo(({ extent, width }: { extent: number; width: number }) =>
  ticksOf(extent, width).map((frame) => (
    <span key={frame} className="tick" style={{ left: percent(frame, extent) }}>
      {frame}
    </span>
  )),
);

/** Those of the selected node. */
const Keyframes = memo(({ extent }: { extent: number }) => {
  const [{ level }, id, fps] = [useOpenLevel(), useActiveNode(), useEngine((state) => state.fps)];
  const values = Object.values(own(level.nodes, id ?? '')?.params ?? {});
  const keys = values.flatMap((value) =>
    typeof value === 'object' && 'keys' in value && !Array.isArray(value) ? value.keys : [],
  );
  return [...new Set(keys.map(([seconds]) => seconds))]
    .filter((seconds) => seconds >= 0 && seconds * fps <= extent)
    .map((seconds) => (
      <i
        key={seconds}
        className="keyframe"
        title={`Keyframe at ${seconds} s`}
        style={{ left: percent(seconds * fps, extent) }}
      />
    ));
});
