import { displayedWire, useDocument } from '../document/store.ts';
import { services } from '../engine/client.ts';
import { useEngine } from '../engine/state.ts';
import { download } from '../files/pick.ts';
import type { Pixel } from '../viewport/protocol.ts';
import { useViewport } from '../viewport/state.ts';
import { answered, eachFrame, type Progress, type Span } from './frames.ts';
import { JobForm, NumberRow } from './JobForm.tsx';
import { openFilm } from './video.ts';

async function record(form: FormData, span: Span, progress: Progress, saved: (name?: string) => void): Promise<void> {
  const size: Pixel = [Number(form.get('width')), Number(form.get('height'))];
  const film = await openFilm(size, Number(form.get('fps')));
  const { graph, name } = useDocument.getState();
  const { held, looks } = useViewport.getState();
  const request = { size, pixelRatio: 1, held, looks, wire: displayedWire(graph), dragging: false };
  try {
    await eachFrame(span, progress, async () => film.add(answered(await services().viewer.still(request))));
  } finally {
    const video = await film.close();
    if (video) download(`${name}.mp4`, video, 'video/mp4');
    saved(video && `${name}.mp4`);
  }
}

export default function RecordVideo({ onClose }: { onClose(): void }) {
  const { fps, adapter } = useEngine.getState();
  const [width, height] = adapter?.software ? [640, 360] : [1920, 1080];
  // Video codecs store colour at half the size.
  const side = { min: 64, max: 4096, step: 2, required: true };
  return (
    <JobForm title="Record video" verb="Record" work={record} onClose={onClose}>
      <section>
        <span className="muted">It shows what the viewport does, through the same camera.</span>
        <NumberRow label="Width" name="width" defaultValue={width} {...side} />
        <NumberRow label="Height" name="height" defaultValue={height} {...side} />
        <NumberRow
          label="Frames a second"
          name="fps"
          defaultValue={fps <= 60 ? fps : 30}
          min={1}
          max={120}
          step="any"
          required
        />
      </section>
    </JobForm>
  );
}
