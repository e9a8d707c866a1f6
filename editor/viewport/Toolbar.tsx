import { Box, LayoutGrid, MousePointer2, MoveUpRight, Scan, Video, Waves } from 'lucide-react';
import { type MouseEvent, useState } from 'react';
import { type Choices, type Quantity, showsField } from '../../src/view/picture.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { MenuList, type Sections } from '../ui/Menu.tsx';
import { FRAMING, frameFrom, RESET_LOOK, SIDES } from './commands.ts';
import type { Shown } from './protocol.ts';
import { choose, useLook, useViewport } from './state.ts';

const SHOW_LABELS: Record<Choices['show'], string> = {
  surface: 'Surface',
  particles: 'Particles',
  slice: 'Slice',
  volume: 'Volume',
  schlieren: 'Schlieren',
};

function labelOf(show: Choices['show'], { offer, stage }: Shown): string {
  if (show === 'surface' && offer.onlySmoke) return 'Smoke';
  return show === 'slice' && stage.dim === 2 ? 'Field' : SHOW_LABELS[show];
}

const options = (quantities: readonly Quantity[]) =>
  quantities.map(({ name, label = name }) => (
    <option key={name} value={name}>
      {label}
    </option>
  ));

function Layers({ shown, openMenu }: { shown: Shown; openMenu(event: MouseEvent, sections: Sections): void }) {
  const { offer, stage } = shown;
  const chosen = { ...shown.chosen, ...useLook().choices };
  const isSchlieren = chosen.show === 'schlieren';
  const hasColours =
    isSchlieren || chosen.show === 'particles' || (chosen.show === 'surface' && (stage.dim === 2 || offer.onlySmoke));
  const arrowsOf = ({ name, label = name }: Quantity) => ({
    label,
    run: () => choose({ vectors: name }),
    checked: () => chosen.vectors === name,
  });
  const pickVectors = (event: MouseEvent): void => {
    if (offer.vectors.length === 1) choose({ vectors: chosen.vectors ? '' : offer.vectors[0].name });
    else openMenu(event, [offer.vectors.map(arrowsOf), [arrowsOf({ name: '', label: 'No arrows' })]]);
  };
  return (
    <>
      {offer.shows.length > 1 && (
        <fieldset className="segments" aria-label="Show">
          {offer.shows.map((show) => (
            <button key={show} type="button" aria-pressed={show === chosen.show} onClick={() => choose({ show })}>
              {labelOf(show, shown)}
            </button>
          ))}
        </fieldset>
      )}
      {hasColours && offer.attributes.length > 0 && (
        <select
          className="field"
          aria-label="Colour by"
          title="The attribute that colours the particles"
          value={chosen.attribute}
          onChange={({ target }) => choose({ attribute: target.value })}
        >
          {options([{ name: '', label: 'One colour' }, ...offer.attributes])}
        </select>
      )}
      {(isSchlieren || showsField(chosen.show)) && offer.fields.length > 1 && (
        <select
          className="field"
          aria-label="Field"
          value={chosen.field}
          onChange={({ target }) => choose({ field: target.value })}
        >
          {options(offer.fields)}
        </select>
      )}
      {offer.vectors.length > 0 && (
        <IconButton icon={MoveUpRight} label="Vectors" pressed={chosen.vectors !== ''} onClick={pickVectors} />
      )}
      {offer.labels && (
        <IconButton
          icon={LayoutGrid}
          label="Labels"
          pressed={chosen.labels}
          onClick={() => choose({ labels: !chosen.labels })}
        />
      )}
      {offer.solids && (
        <IconButton
          icon={Box}
          label="Solids"
          pressed={chosen.solids}
          onClick={() => choose({ solids: !chosen.solids })}
        />
      )}
    </>
  );
}

export function Toolbar({ shown }: { shown: Shown | undefined }) {
  const stirs = useViewport((state) => state.tool === 'stir') && Boolean(shown?.stirrable);
  const [menu, setMenu] = useState<{ at: [number, number]; sections: Sections }>();
  const openMenu = ({ currentTarget }: MouseEvent, sections: Sections): void => {
    const { left, bottom } = currentTarget.getBoundingClientRect();
    setMenu({ at: [left, bottom + 4], sections });
  };
  const hint = shown?.stage.dim === 2 ? 'Drag to pan' : 'Drag to orbit, Shift+drag to pan';
  return (
    <div className="toolbar" role="toolbar" aria-label="Viewport tools">
      <IconButton
        icon={MousePointer2}
        label="Navigate"
        keys={`${hint}, scroll to zoom`}
        pressed={!stirs}
        onClick={() => useViewport.setState({ tool: 'navigate' })}
      />
      <IconButton
        icon={Waves}
        label="Stir"
        keys={shown?.stirrable ? 'S; [ and ] size the brush' : 'the state has no velocity'}
        pressed={stirs}
        disabled={!shown?.stirrable}
        onClick={() => useViewport.setState({ tool: stirs ? 'navigate' : 'stir' })}
      />
      <span className="divider" />
      {shown && <Layers shown={shown} openMenu={openMenu} />}
      <span className="spacer" />
      <IconButton icon={Scan} label="Frame all" keys="F" disabled={!shown} onClick={() => frameFrom()} />
      <IconButton
        icon={Video}
        label="Camera"
        aria-haspopup="menu"
        disabled={!shown}
        onClick={(event) => openMenu(event, [FRAMING, SIDES, [RESET_LOOK]])}
      />
      {menu && <MenuList {...menu} onClose={() => setMenu(undefined)} />}
    </div>
  );
}
