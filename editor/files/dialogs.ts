import { create } from 'zustand';

export type DialogName = 'presets' | 'recover' | 'saveAs' | 'exportFrames' | 'recordVideo';

export const useFileDialog = create<{ shown?: DialogName }>(() => ({}));

export const showDialog = (shown: DialogName | undefined): void => useFileDialog.setState({ shown });
