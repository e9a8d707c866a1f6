/** With fewer of these, Chromium has no software adapter, or loses the device when a canvas is shown. */
export const SOFTWARE_FLAGS = [
  '--enable-unsafe-webgpu',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-webgpu-adapter=swiftshader',
  '--use-angle=swiftshader',
  // Compositing the page on SwiftShader would take more of the CPU than the solver does.
  '--disable-gpu-compositing',
];
