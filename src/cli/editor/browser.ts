import { onPath } from '../adapter/machine.ts';

/** With fewer of these, Chromium has no software adapter, or loses the device when a canvas is shown. */
export const SOFTWARE_FLAGS = [
  '--enable-unsafe-webgpu',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-webgpu-adapter=swiftshader',
  '--use-angle=swiftshader',
];

export function findChrome(): string | undefined {
  return (
    process.env.CHROME_PATH || ['chromium', 'chromium-browser', 'google-chrome', 'chrome'].map(onPath).find(Boolean)
  );
}
