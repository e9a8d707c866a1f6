export function ensureEditorBuilt(root: string): Promise<string>;
