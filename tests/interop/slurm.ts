import { spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { hostname, tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { vi } from 'vitest';
import { apt, program, run } from './programs.ts';

const INSTALL = apt('slurm-wlm munge');
const PATIENCE = { timeout: 60_000, interval: 200 };

async function freePorts(address, count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, address));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

function configuration(folder, address, [controllerPort, nodePort]) {
  const { username } = userInfo();
  return `ClusterName=test
SlurmctldHost=${hostname().split('.')[0]}(${address})
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${username}
SlurmdUser=${username}
AuthType=auth/munge
AuthInfo=socket=${folder}/munge.socket
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=sched_interval=1,batch_sched_delay=0
ReturnToService=2
NodeName=one NodeHostname=${hostname().split('.')[0]} NodeAddr=${address} CPUs=2
PartitionName=main Nodes=one Default=YES State=UP
`;
}

/** A Slurm of one node, with a key, state and ports of its own. `env` points Slurm's commands at it. */
export async function startSlurm() {
  const [munged, slurmctld, slurmd] = ['munged', 'slurmctld', 'slurmd'].map((name) => program(name, INSTALL));
  // The daemons listen either everywhere, or at the address of the machine's name.
  const { address } = await lookup(hostname(), 4);
  if (!address.startsWith('127.'))
    throw new Error(`Slurm would listen beyond loopback. Map ${hostname()} to 127.0.0.1 in /etc/hosts.`);
  const folder = mkdtempSync(join(tmpdir(), 'sluice-slurm-'));
  chmodSync(folder, 0o755);
  writeFileSync(join(folder, 'munge.key'), randomBytes(128), { mode: 0o600 });
  writeFileSync(join(folder, 'slurm.conf'), configuration(folder, address, await freePorts(address, 2)));
  const inherited = Object.entries(process.env).filter(([name]) => !/^(SLURM|SBATCH|SQUEUE|SCANCEL)_/.test(name));
  const env = { ...Object.fromEntries(inherited), SLURM_CONF: join(folder, 'slurm.conf') };
  const ask = (command, ...args) => run(program(command, INSTALL), args, { env }).stdout.trim();

  const daemons = [];
  let log = '';
  function start(path, args) {
    const daemon = spawn(path, args, { env, cwd: folder, stdio: ['ignore', 'ignore', 'pipe'] });
    daemon.stderr.on('data', (text) => (log += text));
    daemons.push([daemon, once(daemon, 'exit')]);
  }
  async function stop() {
    for (const [daemon, ended] of daemons.toReversed()) {
      daemon.kill();
      await ended;
    }
    rmSync(folder, { recursive: true, force: true });
  }
  const until = (condition) => vi.waitUntil(condition, PATIENCE);

  try {
    const files = { socket: 'socket', 'key-file': 'key', 'pid-file': 'pid', 'seed-file': 'seed' };
    start(munged, [
      '--foreground',
      ...Object.entries(files).map(([flag, name]) => `--${flag}=${folder}/munge.${name}`),
    ]);
    await until(() => existsSync(join(folder, 'munge.socket')));
    start(slurmctld, ['-D']);
    start(slurmd, ['-D', '-N', 'one']);
    await until(() => /^idle$/m.test(spawnSync('sinfo', ['--noheader', '--format=%T'], { env }).stdout));
  } catch (error) {
    await stop();
    throw new Error(`Slurm did not start: ${error.message}\n${log}`);
  }
  return {
    env,
    ask,
    async stop() {
      try {
        ask('scancel', '--partition=main');
        await until(() => ask('squeue', '--noheader') === '');
      } finally {
        await stop();
      }
    },
  };
}
