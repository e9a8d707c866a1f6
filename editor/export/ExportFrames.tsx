import { useEffect, useState } from 'react';
import type { Choice } from '../../nodes/exports.ts';
import { InputError } from '../../src/errors.ts';
import type { ExportSettings, Request } from '../../src/export/plan.ts';
import { stemOf } from '../../src/io/export/names.ts';
import { useDocument } from '../document/store.ts';
import { services } from '../engine/client.ts';
import { useEngine } from '../engine/state.ts';
import { answered, eachFrame, type Progress, type Span } from './frames.ts';
import { JobForm, NumberRow } from './JobForm.tsx';
import { canPickFolders, folderSink, zipSink } from './sinks.ts';

interface Offer {
  readonly choices: readonly Choice[];
  readonly hasView: boolean;
  readonly hasProbes: boolean;
}

/** An empty field leaves the setting to the Export nodes, or to its default. */
function settingsOf(form: FormData, { choices }: Offer): ExportSettings {
  const text = (name: string): string => String(form.get(name) ?? '');
  const number = (name: string): number | undefined => (text(name) ? Number(text(name)) : undefined);
  const requests: Request[] = [
    ...choices.flatMap(({ name }, row) =>
      text(`row${row}`)
        .split(', ')
        .filter(Boolean)
        .map((format) => ({ format, subject: name })),
    ),
    ...['png', 'csv'].filter((format) => form.has(format)).map((format) => ({ format })),
  ];
  if (requests.length === 0) throw new InputError('Choose a format for something to write.');
  const placement = { scale: number('scale'), up: text('up') || undefined, startFrame: number('startFrame') };
  return {
    requests,
    placement: Object.fromEntries(Object.entries(placement).filter(([, value]) => value !== undefined)),
    meshing: { detail: number('detail') },
  };
}

async function write(
  settings: ExportSettings,
  toFolder: boolean,
  span: Span,
  progress: Progress,
  saved: (name?: string) => void,
): Promise<void> {
  const name = stemOf(useDocument.getState().name);
  const sink = toFolder ? await folderSink(name) : zipSink(name);
  const { exports } = services();
  let isFinished = false;
  try {
    await eachFrame(span, progress, async () => sink.add(answered(await exports.frame(settings))));
    isFinished = !progress.signal.aborted;
  } finally {
    await sink.add(await exports.end(isFinished)).finally(async () => saved(await sink.close()));
  }
}

function FormatRow({
  choice: { name, formats, declared },
  row,
  isUsual,
}: {
  choice: Choice;
  row: number;
  isUsual: boolean;
}) {
  const asked = declared && [...new Set(declared)].join(', ');
  return (
    <label>
      <span>{name}</span>
      <select className="field" name={`row${row}`} defaultValue={asked ?? (isUsual ? formats[0] : '')}>
        <option value="">Leave out</option>
        {[...new Set([...(asked ? [asked] : []), ...formats])].map((format) => (
          <option key={format}>{format}</option>
        ))}
      </select>
    </label>
  );
}

export default function ExportFrames({ onClose }: { onClose(): void }) {
  const [offer, setOffer] = useState<Offer | string>('Looking at the graph…');
  const isRunning = useEngine((state) => state.running);
  useEffect(() => {
    if (!isRunning) return setOffer('There is nothing to export until the graph runs.');
    void services()
      .exports.choices()
      .then(answered<Offer>)
      .then(setOffer, (error: Error) => setOffer(error.message));
  }, [isRunning]);
  const ready = typeof offer === 'string' ? undefined : offer;
  const hasNodes = ready?.choices.some(({ declared }) => declared);
  const usual = hasNodes ? 'as the nodes say' : undefined;
  return (
    <JobForm
      title="Export frames"
      verb="Export"
      onClose={onClose}
      work={async (form, ...job) => {
        if (!ready) throw new InputError(offer as string);
        await write(settingsOf(form, ready), form.get('to') === 'folder', ...job);
      }}
    >
      <section>
        {ready ? (
          ready.choices.map((choice, row) => (
            <FormatRow key={choice.name} choice={choice} row={row} isUsual={!hasNodes && row === 0} />
          ))
        ) : (
          <span className="muted">{offer as string}</span>
        )}
        {ready?.hasView && (
          <label>
            <span>Pictures (png)</span>
            <input type="checkbox" name="png" />
          </label>
        )}
        {ready?.hasProbes && (
          <label>
            <span>Probes (csv)</span>
            <input type="checkbox" name="csv" />
          </label>
        )}
      </section>
      <section>
        <NumberRow label="Metres per unit" name="scale" min={1e-9} step="any" placeholder={usual ?? '1'} />
        <label>
          <span>Up axis</span>
          <select className="field" name="up">
            <option value="">{usual ?? 'y'}</option>
            {hasNodes && <option>y</option>}
            <option>z</option>
          </select>
        </label>
        <NumberRow label="Number of frame 0" name="startFrame" min={0} max={1e6} placeholder={usual ?? '0'} />
        {ready?.choices.some(({ name, declared }) => name === 'surface' && !declared) && (
          <NumberRow label="Detail of the surface" name="detail" min={0.25} max={4} step="any" placeholder="1" />
        )}
        {canPickFolders() && (
          <label>
            <span>Save as</span>
            <select className="field" name="to">
              <option value="zip">a ZIP file</option>
              <option value="folder">a new folder</option>
            </select>
          </label>
        )}
      </section>
    </JobForm>
  );
}
