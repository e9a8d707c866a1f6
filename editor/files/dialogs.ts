import { create } from 'zustand';

export type DialogName = 'presets' | 'recover' | 'saveAs';

export const useFileDialog = create<{ shown?: DialogName }>(() => ({}));

export const showDialog = (shown: DialogName | undefined): void => useFileDialog.setState({ shown });
