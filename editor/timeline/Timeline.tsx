import './timeline.css';
import { ChevronFirst, ChevronLast, Pause, Play, Repeat, RotateCcw, StepBack, StepForward } from 'lucide-react';
import { useState } from 'react';
import { shortSeconds } from '../engine/numbers.ts';
import { useEngine } from '../engine/state.ts';
import { goToFrame, reset, stepBy, togglePlaying } from '../engine/transport.ts';
import { type Command, keysText, useShortcuts } from '../ui/commands.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { CacheButton } from './CacheButton.tsx';
import { isForTimeline } from './keys.ts';
import { setPreferences } from './preferences.ts';
import { Ruler } from './Ruler.tsx';

const COMMANDS = {
  start: { label: 'Go to the start', keys: ['Shift+ArrowLeft'], run: () => goToFrame(0) },
  back: { label: 'Step back', keys: ['ArrowLeft'], run: () => stepBy(-1) },
  play: { label: 'Play', keys: ['Space'], run: togglePlaying },
  forward: { label: 'Step forward', keys: ['ArrowRight'], run: () => stepBy(1) },
  end: { label: 'Go to the end', keys: ['Shift+ArrowRight'], run: () => goToFrame(useEngine.getState().frames) },
} satisfies Record<string, Command>;
const SHORTCUTS = Object.values(COMMANDS);

const buttonFor = ({ label, keys, run }: (typeof SHORTCUTS)[number]) => ({
  label,
  keys: keysText(keys[0]),
  onClick: run,
});

export function Timeline() {
  const isUnavailable = useEngine((state) => state.status === 'unavailable');
  const moving = useEngine((state) => state.playing || state.target !== undefined) && !isUnavailable;
  const [loop, needsReset] = [useEngine((state) => state.loop), useEngine((state) => state.needsReset)];
  useShortcuts(SHORTCUTS, isForTimeline);
  return (
    <fieldset className="timeline" aria-label="Timeline" disabled={isUnavailable}>
      <div className="transport">
        <IconButton
          icon={RotateCcw}
          label="Reset to the first state"
          className={needsReset ? 'is-due' : ''}
          onClick={reset}
        />
        <IconButton icon={ChevronFirst} {...buttonFor(COMMANDS.start)} />
        <IconButton icon={StepBack} {...buttonFor(COMMANDS.back)} />
        <IconButton
          icon={moving ? Pause : Play}
          {...buttonFor(COMMANDS.play)}
          label={moving ? 'Pause' : 'Play'}
          className="play"
        />
        <IconButton icon={StepForward} {...buttonFor(COMMANDS.forward)} />
        <IconButton icon={ChevronLast} {...buttonFor(COMMANDS.end)} />
        <IconButton icon={Repeat} label="Loop" pressed={loop} onClick={() => setPreferences({ loop: !loop })} />
      </div>
      <Clock />
      <Ruler />
      <Speed />
      <CacheButton />
    </fieldset>
  );
}

function Speed() {
  const seconds = useEngine((state) => state.frameSeconds);
  return (
    <span className="muted speed" title="How long the last frame took to simulate">
      {seconds !== undefined && `${shortSeconds(seconds)} a frame`}
    </span>
  );
}

function Clock() {
  const [frame, time] = [useEngine((state) => state.frame), useEngine((state) => state.time)];
  const [draft, setDraft] = useState<string>();
  return (
    <div className="clock">
      <input
        className="field"
        aria-label="Go to frame"
        inputMode="numeric"
        value={draft ?? frame}
        onFocus={({ target }) => {
          setDraft(String(frame));
          target.select();
        }}
        onChange={({ target }) => setDraft(target.value)}
        onBlur={() => setDraft(undefined)}
        onKeyDown={({ key, currentTarget }) => {
          if (key === 'Enter' && /^\s*\d{1,9}\s*$/.test(draft ?? '')) goToFrame(Number(draft));
          if (key === 'Enter' || key === 'Escape') currentTarget.blur();
        }}
      />
      <span className="muted">{time.toFixed(2)} s</span>
    </div>
  );
}
