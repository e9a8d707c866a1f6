export function EngineStatus() {
  return null;
}
