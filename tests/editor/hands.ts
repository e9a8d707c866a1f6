/** What a user does on the canvas, with real mouse and key events. */
export function handsOn(page) {
  const { mouse, keyboard } = page;
  const canvas = page.getByRole('application', { name: 'Node canvas' });
  const middleOf = async (locator) => {
    const { x, y, width, height } = await locator.boundingBox();
    return [x + width / 2, y + height / 2];
  };
  const hands = {
    canvas,
    node: (id) => canvas.getByRole('region', { name: `Node ${id}`, exact: true }),
    /** Shares of the canvas's width and height, as a point of the window. */
    async spot([across, down]) {
      const { x, y, width, height } = await canvas.boundingBox();
      return [x + across * width, y + down * height];
    },
    socket: (link, side) => middleOf(canvas.locator(`[data-socket="${link}"][data-side="${side}"]`)),
    title: (id) => middleOf(hands.node(id).getByRole('heading')),
    /** The middle of the wire that feeds an input. */
    onWire: (to) =>
      canvas.locator(`[data-wire="${to}"]`).evaluate((path) => {
        const { x, y } = path.getPointAtLength(path.getTotalLength() / 2).matrixTransform(path.getScreenCTM());
        return [x, y];
      }),
    async drag(from, to, { button = 'left', release = true } = {}) {
      await mouse.move(...from);
      await mouse.down({ button });
      await mouse.move(...to, { steps: 2 });
      if (release) await mouse.up({ button });
    },
    async wire(from, to) {
      await hands.drag(await hands.socket(from, 'output'), await hands.socket(to, 'input'));
    },
    async select(...ids) {
      await mouse.click(...(await hands.title(ids[0])));
      await keyboard.down('Shift');
      for (const id of ids.slice(1)) await mouse.click(...(await hands.title(id)));
      await keyboard.up('Shift');
    },
    async dive(id) {
      await mouse.dblclick(...(await hands.title(id)));
      await hands.node('in').waitFor();
      await keyboard.press('h');
    },
    /** Types into the open search, and takes its first line. Returns the id of the node then selected. */
    async choose(text) {
      await page.getByRole('combobox', { name: 'Search nodes' }).fill(text);
      await keyboard.press('Enter');
      return page.evaluate(() => window.sluice.document.getState().selection.at(-1));
    },
    async add(text, point) {
      await mouse.move(...point);
      await keyboard.press('Tab');
      return hands.choose(text);
    },
    /** In the inspector. */
    async set(name, value) {
      const field = page.getByRole('textbox', { name, exact: true });
      await field.click();
      await keyboard.press('Control+a');
      await keyboard.insertText(String(value));
      await keyboard.press('Enter');
    },
  };
  return hands;
}
