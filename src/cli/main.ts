import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import { InputError, isUserError } from '../errors.ts';
import { graphJsonSchema } from '../graph/file.ts';
import { numberOrName, numbersIn } from '../lab/convergence/typed.ts';
import { NoAdapterError } from './adapter/search.ts';
import { type ProfileOptions, profile } from './bench/profile.ts';
import { check, inspect } from './check.ts';
import { list, nodes } from './describe.ts';
import { doctor } from './doctor.ts';
import { loadPlugins } from './plugins.ts';
import { printJson } from './print.ts';
import { count, countUpTo, withOutputOptions, withRunOptions } from './run/options.ts';
import { run } from './run/run.ts';

const EXIT = { failed: 1, badInput: 2 };

function numbers(text: string): number[] {
  const values = numbersIn(text);
  if (!values) throw new InvalidArgumentError('It must be numbers with commas between, such as 16,32,64.');
  return values;
}

const gather = (value: string, earlier: string[] = []): string[] => [...earlier, value];
const pluginOption = (): Option =>
  new Option('--plugin <file>', 'load the nodes of a JavaScript module; repeat for more').argParser(gather);

/** The changes of each variant. Commander keeps each option apart, and here their order counts. */
const variants: string[][] = [];
const beginVariant = (change: string): number => variants.push([change]);

function extendVariant(change: string): number {
  if (variants.length === 0) throw new InvalidArgumentError('It adds to a variant, so give --with first.');
  return variants[variants.length - 1].push(change);
}

const program = new Command('sluice')
  .description('A node-graph engine for fluids and solids, on WebGPU.')
  .version(version)
  .exitOverride()
  .hook('preAction', (_, chosen) => loadPlugins(chosen.opts().plugin));

function command(usage: string, description: string): Command {
  return program
    .command(usage)
    .description(description)
    .showHelpAfterError(`See "sluice help ${usage.split(' ')[0]}".`)
    .option('--json', 'print one JSON value, and nothing else, on stdout');
}

function graphCommand(usage: string, description: string): Command {
  return command(usage, description)
    .addOption(pluginOption())
    .option(
      '--set <name=value>',
      'set an exposed parameter or nodeId.parameter; vectors are 1,2,3; repeat for more',
      gather,
    );
}

program
  .command('edit [graph]')
  .description('serve the editor and open it in a browser (the default command)')
  .showHelpAfterError('See "sluice help edit".')
  .option('--port <n>', 'the port on 127.0.0.1 (default: 7584, or the next free one)', countUpTo(65535))
  .option('--no-open', 'only print the URL')
  .option('--software', 'open Chrome or Chromium on a software adapter, in a temporary profile')
  .option('--out <folder>', "write the editor's static files there instead, for any web server")
  .addOption(pluginOption())
  .action(async (graph, options) => (await import('./editor/edit.ts')).edit(graph, options));
withRunOptions(graphCommand('run <graph>', 'simulate a preset or a graph file, or replay an experiment')).action(run);
withOutputOptions(
  graphCommand('sweep <graph>', 'run each combination of some values, and write a table and a contact sheet')
    .requiredOption('--vary <name=a,b,c>', "a parameter's values; vectors are [1,1,1],[2,1,1]; repeat for more", gather)
    .option('--frames <n>', "the last frame (default: the graph's own)", count)
    .option('--out <folder>', "where each run's folder goes", 'sweep'),
)
  .option('--overwrite', 'start afresh each run that has not finished with these settings')
  .option('--slurm', 'submit the runs as a job array, wait, and collect them')
  .option('--sbatch <option>', 'one option for sbatch, as in --sbatch=--time=2:00:00; repeat for more', gather)
  .option('--collect', 'run nothing, and write the table and the sheet from what has finished')
  .addOption(new Option('--task <n>', 'run only combination n, from 1').argParser(count).conflicts('collect'))
  .action(async (graph, options) => {
    const { sweep } = await import('./sweep/sweep.ts');
    if (!(await sweep(graph, options, process.argv.slice(3)))) process.exitCode = EXIT.failed;
  });
graphCommand('compare <graphs...>', 'run variants of a graph, or several graphs, in step, and write a report')
  .option('--fork-at <frame>', "branch off the first graph's state at this frame (default: each from its start)", count)
  .option(
    '--with <change>',
    'a variant of the first graph: name=value as for --set, or node:=type; repeat for more',
    beginVariant,
  )
  .option('--and <change>', 'one more change in the variant before it', extendVariant)
  .option('--label <text>', 'name the branches in order: the graphs, then the variants; repeat for each', gather)
  .option('--frames <n>', "the last frame (default: the first graph's own)", count)
  .option('--pictures <n>', 'how many times to picture; 0 for none', countUpTo(12), 5)
  .option('--difference <wire[:part]>', 'what to subtract, as in particles:position; repeat for more', gather)
  .option('--out <folder>', 'where the report and its figures go', 'compare')
  .action(async (graphs, options) => {
    const { compare } = await import('./compare/compare.ts');
    if (!(await compare(graphs, { ...options, variants }))) process.exitCode = EXIT.failed;
  });
graphCommand('converge <graph>', "run a graph at three resolutions, and give a probe's error and observed order")
  .requiredOption('--probe <name>', 'the probe, which is read at the last frame')
  .option('--frames <n>', "the last frame, at the graph's own rate (default: the graph's own)", count)
  .option('--resolutions <a,b,c>', "three or more (default: a quarter, half and all of the graph's own)", numbers)
  .addOption(new Option('--refine <name>', 'refine another parameter, such as fps').conflicts('resolutions'))
  .addOption(new Option('--values <a,b,c>', 'its values, coarsest first').argParser(numbers).conflicts('resolutions'))
  .addOption(
    new Option('--levels <n>', 'how many levels, each twice as fine as the last (default: 3)')
      .argParser(count)
      .conflicts(['resolutions', 'values']),
  )
  .option('--exact <value>', 'the exact value, or a probe that gives it (default: extrapolate)', numberOrName)
  .option('--out <folder>', 'write the plot there, as SVG and CSV')
  .action(async (graph, options) => {
    const { converge } = await import('./converge.ts');
    if (!(await converge(graph, options))) process.exitCode = EXIT.failed;
  });
graphCommand('ledger <graph>', 'give the mass, momentum and energy that each node adds in one substep')
  .option('--frames <n>', 'frames to run first (default: 0)', count)
  .action(async (graph, options) => (await import('./ledger.ts')).ledger(graph, options));
command('list [preset]', 'list the presets and their parameters').action(list);
command('nodes [type]', 'list the node types, or describe one').addOption(pluginOption()).action(nodes);
graphCommand('check <graph>', 'validate a graph or an experiment, with no GPU').action(check);
command('inspect <mesh>', "give a mesh's triangles, size, volume and closedness").action(inspect);
graphCommand('bench [graph]', 'time a graph by node (default: dam-break)')
  .option('--skip <n>', 'frames to run before timing (default: 6)', count)
  .option('--frames <n>', 'frames to time (default: 3)', count)
  .option('--kernels', 'one row per kernel')
  .option('--suite [parts]', 'measure the speed and memory targets instead; it takes minutes')
  .action(async (graph: string | undefined, options: ProfileOptions & { suite?: string | true }) => {
    if (options.suite === undefined) return profile(graph ?? 'dam-break', options);
    const { runSuite } = await import('./bench/suite.ts');
    return runSuite(options.suite === true ? undefined : options.suite.split(','), options);
  });
program
  .command('schema')
  .description('print the JSON Schema of graph files, for text editors')
  .action(() => printJson(graphJsonSchema()));
command('doctor', 'list each adapter tried, and the remedy').action(async (options) => {
  process.exitCode = await doctor(options);
});

try {
  // Commander's own default command would take a misspelt command for a graph.
  const args = process.argv.slice(2);
  const isBare = args.length === 0 || /^--(port|no-open|software|plugin)\b/.test(args[0]);
  await program.parseAsync(isBare ? ['edit', ...args] : args, { from: 'user' });
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
  else if (isUserError(error) || error instanceof NoAdapterError) {
    console.error(`Error: ${error.message}`);
    process.exitCode = error instanceof InputError ? EXIT.badInput : EXIT.failed;
  } else throw error;
}
