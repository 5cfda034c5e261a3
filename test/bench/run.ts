// Runs the built product and its peers in turn, and prints Markdown tables. See docs/performance.md.
import { rmSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { medianOf } from './measure.ts';
import { FOLDER } from './programs.ts';
import { benchmarkRows, megabytes, seconds } from './rows.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    repeats: { type: 'string', default: '3' },
    scale: { type: 'string', default: '1' },
    'no-peers': { type: 'boolean', default: false },
  },
});
const [repeats, scale] = [Number(values.repeats), Number(values.scale)];
const rows = benchmarkRows(scale);
if (!(repeats >= 1 && scale > 0) || positionals.some((name) => !Object.hasOwn(rows, name))) {
  console.error(`usage: npm run bench -- [--repeats N] [--scale S] [--no-peers] [${Object.keys(rows).join(' ')}]`);
  process.exit(2);
}

/** Each contestant's median run in the latest row that it was in. */
const medians = new Map();

/** Every row runs all its contestants anew: the machine's speed drifts from one minute to the next. */
async function runInTurn(contestants): Promise<void> {
  const runs = contestants.map(() => []);
  for (let repeat = 0; repeat < repeats; repeat++) {
    for (const [k, { name, run }] of contestants.entries()) {
      runs[k].push(await run());
      console.error(`${name}: ${seconds(runs[k][repeat].seconds)}`);
    }
  }
  contestants.forEach(({ name }, k) => medians.set(name, medianOf(runs[k])));
}

async function linesOfRow(row: string): Promise<string[][]> {
  const { contestants, judge } = rows[row]();
  const entered = contestants.filter(({ name }) => !values['no-peers'] || name.startsWith('Plyshell'));
  await runInTurn(entered);
  if (entered.length < contestants.length) return [];
  return judge(...contestants.map(({ name }) => medians.get(name))).map(
    ({ what, ours, other, outcome, target, met }) => {
      if (met === false) process.exitCode = 1;
      return [row, what, ours, other, outcome, target, met === undefined ? '' : met ? 'yes' : '**no**'];
    },
  );
}

function printTable(head: string[], lines: string[][]): void {
  console.log(`\n${[head, head.map(() => '---'), ...lines].map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`);
}

function printPhases(): void {
  const ours = [...medians].filter(([name]) => name.startsWith('Plyshell'));
  const phases = [...new Set(ours.flatMap(([, { timings }]) => Object.keys(timings)))].filter(
    (name) => name !== 'total',
  );
  printTable(
    ['run', 'memory', 'seconds', ...phases, 'other'],
    ours.map(([name, run]) => {
      const times = phases.map((phase) => run.timings[phase] ?? 0);
      const other = times.reduce((left, time) => left - time, run.seconds);
      const figures = [run.seconds, ...times, other].map((time) => time.toFixed(2));
      return [name.replace('Plyshell ', ''), megabytes(run.bytes), ...figures];
    }),
  );
}

const machine = `${cpus()[0].model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
const conditions = `median of ${repeats}${scale === 1 ? '' : `, meshes scaled by ${scale}`}`;
console.log(`${machine}, Node ${process.versions.node}; ${conditions}; load ${loadavg()[0].toFixed(1)} at the start.`);

const lines = [];
for (const row of positionals.length > 0 ? positionals : Object.keys(rows)) {
  try {
    lines.push(...(await linesOfRow(row)));
  } catch (error) {
    console.error(`${row} failed: ${error.message}`);
    lines.push([row, 'failed to run', '', '', '', '', '**no**']);
    process.exitCode = 1;
  }
}
printTable(['row', 'measure', 'Plyshell', 'compared with', 'outcome', 'target', 'met'], lines);
printPhases();
rmSync(FOLDER, { recursive: true, force: true });
