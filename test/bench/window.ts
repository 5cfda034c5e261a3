// Times the built window on a large project, apart from drawing: `node test/bench/window.ts [elements a side] [runs]`.
// WebGL's draw calls are emptied, and the clock stops when the data has been handed to the GPU.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import config from '../../playwright.config.ts';
import { writeLargeProject } from '../support/large-project.ts';
import { startHost } from '../support/product.ts';
import { choose, field, fill, press, radio } from '../e2e/modelling.ts';

const side = Number(process.argv[2] ?? 317);
const REPEATS = Number(process.argv[3] ?? 5);
/** How long the user looks at one ply before asking for another. */
const GLANCE_MS = 500;

/** Runs in the page: notes the user's last input, and each upload of floating-point element values since. */
function instrument() {
  const gl = WebGL2RenderingContext.prototype;
  const upload = gl.texImage2D;
  gl.drawElements = () => {};
  gl.texImage2D = function (...args) {
    upload.apply(this, args);
    if (args[8] instanceof Float32Array && args[4] > 1) window.uploads.push(performance.now() - window.inputTime);
  };
  const restart = () => Object.assign(window, { inputTime: performance.now(), uploads: [] });
  for (const type of ['click', 'keydown', 'input']) window.addEventListener(type, restart, true);
  restart();
}

/** Milliseconds from the last input of `act` to each upload, once the legend names the new values. */
async function uploadsAfter(page, act, legendText) {
  await act();
  await page.getByTestId('legend').filter({ hasText: legendText }).waitFor();
  return page.evaluate(() => window.uploads);
}

/** Runs in the page: the milliseconds that each of a row of pointer moves takes to find its element. */
function timePicks() {
  const canvas = document.querySelector('canvas');
  const { left, top, width, height } = canvas.getBoundingClientRect();
  return Array.from({ length: 101 }, (_, i) => {
    const start = performance.now();
    canvas.dispatchEvent(
      new PointerEvent('pointermove', { clientX: left + width * (0.45 + 0.003 * i), clientY: top + height / 2 }),
    );
    return performance.now() - start;
  });
}

async function measure(page, path) {
  await press(page, 'Open…');
  await fill(page, { 'File name': path });
  const opening = await uploadsAfter(page, () => page.keyboard.press('Enter'), 'Reserve factor');
  await page.locator('[data-testid=verdict][data-status]').waitFor();

  async function showPlies(plies) {
    const times = [];
    for (const ply of plies) {
      await page.waitForTimeout(GLANCE_MS);
      times.push((await uploadsAfter(page, () => field(page, 'Ply').fill(String(ply)), `Ply ${ply}, `)).at(-1));
    }
    return times;
  }
  const jump = () => showPlies([2, 9, 4, 11, 6, 13, 8]);
  const step = () => showPlies([9, 10, 11, 12, 13, 14, 15]);
  const show = async (list, option, legendText) =>
    (await uploadsAfter(page, () => choose(page, list, option), legendText)).slice(-1);
  const envelope = () => show('Plies', 'Envelope of all plies', 'All plies');

  const times = { 'Open: the mesh': opening.slice(0, 1), 'Open: the failure envelope': opening.slice(-1) };
  times['Any ply: reserve factor, two criteria'] = await jump();
  times['Next ply: reserve factor, two criteria'] = await step();
  await radio(page, 'Worst');
  times['Any ply: the same, worst of three positions'] = await jump();
  times['Envelope: reserve factor, two criteria'] = await envelope();
  times['Envelope: Puck'] = await show('Criterion', 'Puck', 'Puck');
  times['Any ply: Puck'] = await jump();
  await show('Quantity', 'Stress', 'Stress X');
  times['Any ply: averaged stress'] = await jump();
  times['Envelope: stress'] = await envelope();
  await show('Component', 'von Mises', 'von Mises');
  times['Any ply: averaged von Mises stress'] = await jump();
  times['A pick'] = await page.evaluate(timePicks);
  return times;
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const root = mkdtempSync(join(tmpdir(), 'plyshell-window-'));
const path = join(root, 'large.plyshell');
writeLargeProject(path, side);
// Without a GPU, Chromium composes even the page's text through its emulated one, which keeps both cores busy.
const compositing = process.env.EMULATED_GPU ? [] : ['--disable-gpu-compositing'];
const browser = await chromium.launch({
  ...config.use.launchOptions,
  args: [...config.use.launchOptions.args, ...compositing],
});
const runs = [];
try {
  for (let run = 0; run < REPEATS; run++) {
    const host = await startHost(root);
    const page = await browser.newPage({ viewport: config.use.viewport });
    await page.addInitScript(instrument);
    await page.goto(host.url);
    runs.push(await measure(page, path).finally(() => page.close().then(() => host.stop())));
  }
} finally {
  await browser.close();
  rmSync(root, { recursive: true, force: true });
}

console.log(`${side ** 2} eight-node elements, 16 plies; ${REPEATS} runs on ${cpus().length} x ${cpus()[0].model}\n`);
console.log('| step | median, ms | slowest, ms |\n|---|---|---|');
for (const step of Object.keys(runs[0])) {
  const times = runs.flatMap((run) => run[step]);
  console.log(
    `| ${step} | ${[median(times), Math.max(...times)].map((ms) => Number(ms.toPrecision(3))).join(' | ')} |`,
  );
}
