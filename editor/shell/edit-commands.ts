import { create } from 'zustand';
import type { Sections } from '../ui/Menu.tsx';

/** What the canvas adds to the Edit menu while it is shown. */
export const useEditCommands = create<{ sections: Sections }>(() => ({ sections: [] }));
