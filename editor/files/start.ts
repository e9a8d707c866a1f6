import { graphFromJson } from '../../src/graph/file.ts';
import { openGraph } from '../document/store.ts';

const presets = import.meta.glob('../../graphs/presets/*.json', { import: 'default' });

/** Opens what the URL names: `?graph=FILE` beside the page, or `?preset=NAME`. */
export async function openFirstGraph(): Promise<void> {
  const query = new URLSearchParams(location.search);
  const [file, name] = [query.get('graph'), query.get('preset') ?? 'dam-break'];
  const json = file ? await (await fetch(`./${file}`)).json() : await presets[`../../graphs/presets/${name}.json`]();
  openGraph(graphFromJson(json, file ?? name), file?.replace(/\.json$/, '') ?? name);
}
