import { type Gpu, openDevice } from './device.ts';

/** Opens the browser's best adapter. If there is none, the error says why, to the user. */
export async function openAdapter(): Promise<Gpu> {
  if (!navigator.gpu) {
    throw new Error(
      isSecureContext
        ? 'This browser has no WebGPU.'
        : 'Browsers offer WebGPU only on https:// and on localhost, and this page is on neither.',
    );
  }
  const adapter = await navigator.gpu.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) throw new Error('This browser offers no WebGPU adapter.');
  return openDevice(adapter, { timestamps: true }).catch((error: Error) => {
    throw new Error(`The WebGPU adapter did not open: ${error.message}`);
  });
}
