/** The range that Vite supports. Returns a message if the version is outside it. */
export function nodeVersionProblem(version) {
  const [major, minor] = version.split('.').map(Number);
  if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) return undefined;
  return `Sluice needs Node.js 20.19+ (20.x) or 22.12+, and this is ${version}. Install a current release from nodejs.org.`;
}
