import { extremesOf, withUnit } from '../../io/plot/axes.ts';
import type { Cell, ColourBar, PictureGrid } from '../../io/plot/picture-grid.ts';
import { shortNumber } from '../../io/quantities.ts';
import { differenceColours, differenceScene } from '../../lab/difference-scene.ts';
import { cssStops } from '../../view/colour-maps.ts';
import { colouredQuantity } from '../../view/picture.ts';
import type { Range, Ranges } from '../../view/ranges.ts';
import { colouredAs } from '../../view/same-look.ts';
import type { Colouring } from '../../view/scene.ts';
import type { Branch, Still } from './branch.ts';
import type { Gap } from './gaps.ts';
import type { Race } from './race.ts';
import type { Sitting, Studio } from './studio.ts';

/** What one picture would look like by itself. */
interface Survey extends Sitting {
  readonly branch: Branch;
  readonly ranges: Ranges;
  /** What its colours stand for. Pictures share their colours if they share this. */
  readonly quantity: string | undefined;
}

/** A few outliers must not leave the rest of a difference dark. */
const MOST_DEVIATIONS = 4;

/** A run that blows up would take the whole range for itself. */
function soundFirst<Item>(items: readonly Item[], isSound: (item: Item) => boolean): readonly Item[] {
  return items.some(isSound) ? items.filter(isSound) : items;
}

function sharedColours(surveys: readonly Survey[]): { map: Colouring['map']; ranges: Ranges } {
  const map = surveys[0].picture.colourMap;
  const sound = soundFirst(surveys, ({ branch }) => !branch.failure);
  const joined = (kind: 'particles' | 'slice' | 'heat'): Range | undefined => {
    const ends = sound.flatMap(({ ranges }) => ranges[kind] ?? []);
    if (ends.length === 0) return undefined;
    const [low, high] = extremesOf(ends);
    const reach = Math.max(-low, high);
    const isFitted = sound.some(
      ({ scene }) => !(scene.smoke?.colouring ?? (scene.slice ?? scene.particles)?.colouring)?.range,
    );
    if (low === high) return [low, low + (Math.abs(low) || 1)];
    return map === 'coolwarm' && kind !== 'heat' && isFitted && low < 0 && high > 0 ? [-reach, reach] : [low, high];
  };
  return { map, ranges: { particles: joined('particles'), slice: joined('slice'), heat: joined('heat') } };
}

async function gridOf(
  { columns, fps }: Race,
  branches: readonly Branch[],
  firstColumn: number,
  draw: (branch: Branch, still: Still) => Promise<string | undefined>,
): Promise<Pick<PictureGrid, 'columns' | 'rows'>> {
  const moment = (time: number): string => `${shortNumber(time, 3)} s`;
  const rows = [];
  for (const branch of branches) {
    const { stills, failure, name } = branch;
    const cells: Cell[] = [];
    for (let column = firstColumn; column < columns.length; column++) {
      const still = stills[column];
      const picture = still && (await draw(branch, still));
      const failed = failure && column >= stills.length - 1 ? `failed at frame ${failure.frame}` : undefined;
      const isOff = still && Math.abs(still.time * fps - columns[column]) > 1e-6;
      const remarks = picture ? [isOff && `at ${moment(still.time)}`, isOff && failed] : [failed ?? 'no picture'];
      cells.push({ picture, remark: remarks.filter(Boolean).join('; ') });
    }
    rows.push({ name, cells });
  }
  return { rows, columns: columns.slice(firstColumn).map((frame) => `${moment(frame / fps)} (frame ${frame})`) };
}

/** Every branch's pictures. It also fixes the studio's camera. */
export async function stateGrid(race: Race, studio: Studio): Promise<PictureGrid | undefined> {
  const surveys = new Map<Still, Survey>();
  for (const branch of race.branches) {
    for (const still of branch.stills.filter((kept) => kept !== undefined)) {
      const sitting = await studio.sit(branch, still.state);
      if (!sitting) continue;
      const shown = colouredQuantity(sitting.picture, sitting.scene);
      // A View's inputs are better known by what is wired to them.
      const inputs = branch.contender.graph.nodes[branch.simulation?.published('picture')[0]?.node ?? '']?.inputs ?? {};
      const name = shown?.name.replace(/^\w+/, (input) => (Object.hasOwn(inputs, input) ? inputs[input] : input));
      const quantity = name && withUnit(name, shown?.unit);
      surveys.set(still, { ...sitting, branch, quantity, ranges: await studio.rangesOf(sitting.scene) });
    }
  }
  const all = [...surveys.values()];
  if (all.length === 0) return undefined;
  studio.frame(all);
  const colours = new Map(
    all.map(({ quantity }) => [quantity, sharedColours(all.filter((other) => other.quantity === quantity))]),
  );
  const grid = await gridOf(race, race.branches, 0, async (branch, still) => {
    const shared = surveys.has(still) && colours.get(surveys.get(still)?.quantity);
    const sitting = shared && (await studio.sit(branch, still.state));
    return sitting ? studio.shoot(colouredAs(sitting.scene, shared.map, shared.ranges)) : undefined;
  });
  const bars = [...colours].flatMap(([label, { map, ranges }]): ColourBar[] => {
    const range = ranges.slice ?? ranges.particles;
    return label && range ? [{ label, range, stops: cssStops(map) }] : [];
  });
  return { ...grid, bars, aspect: studio.aspect };
}

/** Where each branch departs from the parent. Undefined if none does, or the array has no place in space. */
export async function differenceGrid(race: Race, studio: Studio, gap: Gap): Promise<PictureGrid | undefined> {
  const { parent, columns } = race;
  const branches = [...gap.samples].filter(([, samples]) => samples.some(({ largest }) => largest > 0));
  const reaches = soundFirst(branches, ([{ failure }]) => !failure).flatMap(([{ stills }, samples]) =>
    samples
      .filter(({ time }) => stills.some((still) => still && Math.abs(still.time - time) < 1e-9))
      .map(({ largest, rms }) => Math.min(largest, MOST_DEVIATIONS * rms)),
  );
  const reach = Math.max(0, ...reaches);
  if (reach === 0) return undefined;
  let bar: ColourBar | undefined;
  const draw = async (branch: Branch, still: Still): Promise<string | undefined> => {
    if (!still.parent) return undefined;
    await parent.simulation?.restore(still.parent);
    await branch.simulation?.restore(still.state);
    const difference = await gap.between(parent, branch);
    const base = difference?.drawn && (await studio.sit(branch, still.state));
    if (!base) return undefined;
    const colouring = differenceColours(difference.signed, reach);
    const scene = differenceScene(difference, base.scene, { colouring });
    const label = withUnit(`${difference.signed ? 'difference' : 'size of the difference'} in ${gap.label}`, gap.unit);
    if (scene) bar = { label, range: colouring.range, stops: cssStops(colouring.map) };
    return scene && studio.shoot(scene);
  };
  const grid = await gridOf(
    race,
    branches.map(([branch]) => branch),
    Number(columns.length > 1 && branches.every(([, [first]]) => first.largest === 0)),
    draw,
  );
  return bar && { ...grid, bars: [bar], aspect: studio.aspect };
}
