// Runs the script named by the first argument, with process.stderr on descriptor 3: the user's terminal, pipe or file.
import { fstatSync, writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { Writable } from 'node:stream';
import { isatty, WriteStream } from 'node:tty';
import { pathToFileURL } from 'node:url';
import { onceOrphaned } from './child.mjs';

function streamOn(fd) {
  if (isatty(fd)) {
    const terminal = new WriteStream(fd);
    process.on('SIGWINCH', () => terminal._refreshSize());
    return terminal;
  }
  const stats = fstatSync(fd);
  if (stats.isFIFO() || stats.isSocket()) return new Socket({ fd, readable: false });
  return new Writable({
    write(chunk, _encoding, done) {
      writeFileSync(fd, chunk);
      done();
    },
  });
}

// A reader that has gone away is no reason to stop a simulation.
const stderr = streamOn(3).on('error', () => {});
Object.defineProperty(process, 'stderr', { configurable: true, enumerable: true, get: () => stderr });
// The command's process cannot pass on a SIGKILL, and a run must not go on writing after it.
onceOrphaned(() => process.kill(process.pid, 'SIGTERM'));
process.argv.splice(1, 1);
await import(pathToFileURL(process.argv[1]).href);
