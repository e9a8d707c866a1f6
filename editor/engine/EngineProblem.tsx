export function EngineProblem() {
  return null;
}
