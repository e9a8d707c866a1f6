import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createCanvas, GlobalFonts, type Image, loadImage, type SKRSContext2D } from '@napi-rs/canvas';
import inter from '../../../editor/ui/font/inter.woff2?inline';
import { MANIFEST } from '../../export/history.ts';
import type { Row } from './outcome.ts';

// In pixels.
const WIDEST_TILE = 480;
const NARROWEST_TILE = 160;
const USUAL_WIDTH = 2400;
const GAP = 8;
const LINE = 19;

const MOST_COLUMNS = 12;
const COLOURS = { sheet: '#16181d', empty: '#23262e', text: '#e6e8ee', faint: '#98a0b0', fault: '#ff8a80' };

/** The last picture of each run, over its values. A row of tiles is one pass of the last `--vary`, where that fits. */
export async function contactSheet(rows: readonly Row[], lastAxis: number): Promise<Uint8Array> {
  const lines = rows[0].combination.choices.length;
  const isGrid = lines > 1 && lastAxis > 1 && lastAxis <= MOST_COLUMNS && rows.length <= 40 * lastAxis;
  const columns = isGrid ? lastAxis : Math.ceil(Math.sqrt(rows.length));
  const width = Math.floor(Math.max(NARROWEST_TILE, Math.min(WIDEST_TILE, USUAL_WIDTH / columns)));
  const first = await pictureOf(rows.find(({ result }) => result) ?? rows[0]);
  const height = Math.ceil(width * Math.min(1.5, first ? first.height / first.width : 0.6));
  const [across, down] = [width + GAP, height + lines * LINE + 2 * GAP];
  const canvas = createCanvas(GAP + columns * across, GAP + Math.ceil(rows.length / columns) * down);
  const context = canvas.getContext('2d');
  context.fillStyle = COLOURS.sheet;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.font = captionFont();
  context.imageSmoothingQuality = 'high';
  for (const [index, row] of rows.entries()) {
    context.save();
    context.translate(GAP + (index % columns) * across, GAP + Math.floor(index / columns) * down);
    drawPicture(context, await pictureOf(row), row, width, height);
    drawCaption(context, row, width, height);
    context.restore();
  }
  return canvas.encode('png');
}

/** A cluster's nodes may have no fonts, so Latin letters come with us. Other alphabets come from the system. */
function captionFont(): string {
  const installed = GlobalFonts.families.map(({ family }) => family);
  GlobalFonts.register(Buffer.from(inter.split(',')[1], 'base64'), 'Sluice');
  const plainFirst = installed.toSorted((a, b) => Number(/sans/i.test(b)) - Number(/sans/i.test(a)));
  return `14px ${['Sluice', ...plainFirst].map((family) => `"${family.replace(/["\\]/g, '')}"`).join(', ')}`;
}

/** Of the first View. A picture that was removed or damaged leaves an empty tile. */
async function pictureOf({ combination: { folder }, result }: Row): Promise<Image | undefined> {
  if (!result) return undefined;
  try {
    const { sequences } = JSON.parse(await readFile(join(folder, MANIFEST), 'utf8'));
    const { files, startFrame } = sequences.find(({ kind }: { kind: string }) => kind === 'picture');
    const name = files.replace('####', String(startFrame + result.frames).padStart(4, '0'));
    return await loadImage(await readFile(join(folder, name)));
  } catch {
    return undefined;
  }
}

function drawPicture(context: SKRSContext2D, image: Image | undefined, row: Row, width: number, height: number): void {
  context.fillStyle = COLOURS.empty;
  context.fillRect(0, 0, width, height);
  if (image) {
    const scale = Math.min(width / image.width, height / image.height);
    const [wide, high] = [scale * image.width, scale * image.height];
    context.drawImage(image, (width - wide) / 2, (height - high) / 2, wide, high);
    return;
  }
  context.fillStyle = row.status === 'failed' ? COLOURS.fault : COLOURS.faint;
  context.textAlign = 'center';
  context.fillText(row.status === 'done' ? 'no picture' : row.status, width / 2, height / 2);
}

function drawCaption(context: SKRSContext2D, { combination }: Row, width: number, top: number): void {
  context.textAlign = 'left';
  context.fillStyle = COLOURS.faint;
  context.fillText(`#${combination.number}`, GAP, LINE);
  context.fillStyle = COLOURS.text;
  for (const [line, { name, label }] of combination.choices.entries()) {
    const caption = `${name} = ${label.replace(/\p{Cc}/gu, ' ') || '(none)'}`;
    context.fillText(shortened(context, caption, width - GAP), 0, top + (line + 1) * LINE);
  }
}

/** The middle goes, since values tend to differ at their ends. */
function shortened(context: SKRSContext2D, text: string, room: number): string {
  const letters = [...text];
  let shown = text;
  for (let kept = Math.min(60, letters.length >> 1); kept > 0 && context.measureText(shown).width > room; kept--)
    shown = `${letters.slice(0, kept).join('')}…${letters.slice(-kept).join('')}`;
  return shown;
}
