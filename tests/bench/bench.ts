import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { chainParams, connect, request, startSite, useNode } from '../support/browser/dapp.ts';
import { fillHistory } from '../support/browser/history.ts';
import { launch } from '../support/browser/launch.ts';
import { startAnvil } from '../support/nodes/anvil.ts';
import { importWallet } from '../support/screens/screens.ts';
import { fillWallet } from './full-wallet.ts';
import { measureBackup, REVIEW_MEASURES, REVIEW_RECORDS } from './long-history.ts';
import { FULL_WALLET_MEASURES, MEASURES } from './measures.ts';
import { extensionMegabytes } from './memory.ts';
import { METRICS_MEASURE, metricsSides } from './metrics.ts';
import { SCALING_MEASURES } from './scaling.ts';

const BUILD = '.output/chrome-mv3';
const WARM_UP = 2;
const picked = new RegExp(process.argv.slice(2).join('|'), 'i');

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const bytesOf = (files) =>
  files
    .map((file) => statSync(join(BUILD, file)))
    .reduce((sum, stat) => sum + (stat.isFile() ? stat.size : 0), 0);

async function openTabs(session, site) {
  const [page, otherTab, stranger] = [
    await session.visit(site.url),
    await session.visit(site.url),
    await session.visit(site.freshOrigin()),
  ];
  return { session, page, otherTab, stranger };
}

function report(name, ours, theirs, figure, target, holds) {
  console.log(
    `| ${name} | ${ours} | ${theirs} | ${figure} | ${target}${holds ? '' : ' **missed**'} |`,
  );
  if (!holds) process.exitCode = 1;
}

function reportSizes() {
  const { content_scripts } = JSON.parse(readFileSync(join(BUILD, 'manifest.json'), 'utf8'));
  const inPage = bytesOf(content_scripts.flatMap(({ js }) => js)) / 1e3;
  const unpacked = bytesOf(readdirSync(BUILD, { recursive: true })) / 1e6;
  report('Script put into every page', `${inPage.toFixed(1)} kB`, '', '', '12 kB', inPage <= 12);
  report('Unpacked extension', `${unpacked.toFixed(2)} MB`, '', '', '1.5 MB', unpacked <= 1.5);
}

async function reportTime({ name, target, samples, take }, sides) {
  const times = [[], []];
  for (let round = -WARM_UP; round < samples; round++) {
    for (const side of round % 2 ? [0, 1] : [1, 0]) {
      const time = await take(sides[side]);
      if (round >= 0) times[side].push(time);
    }
  }
  const [ours, theirs] = times.map(median);
  const ms = (time) => `${Number(time.toPrecision(3))} ms`;
  report(
    name,
    ms(ours),
    ms(theirs),
    `${(ours / theirs).toFixed(3)} ×`,
    `${target} ×`,
    ours / theirs <= target,
  );
}

async function reportMemory([valise, floor]) {
  const [ours, theirs] = [await extensionMegabytes(valise), await extensionMegabytes(floor)];
  const mb = (size) => `${size.toFixed(0)} MB`;
  report(
    'Extension memory after the run',
    mb(ours),
    mb(theirs),
    `+ ${mb(ours - theirs)}`,
    '+ 30 MB',
    ours - theirs <= 30,
  );
}

async function reportScaling({ name, target, samples, take }, side) {
  const [small, large] = [[], []];
  for (let round = 0; round < samples; round++) {
    small.push(await take(side, 1));
    large.push(await take(side, 10));
  }
  for (const figure of Object.keys(large[0])) {
    const [once, tenfold] = [small, large].map((all) => median(all.map((one) => one[figure])));
    const withUnit = (value) => `${value.toFixed(0)} ${figure === 'memory' ? 'MB' : 'ms'}`;
    const cells = [`${name}, ${figure}`, withUnit(once), withUnit(tenfold)];
    // A page feels stuck from about this long.
    if (figure === 'longest pause') report(...cells, '', '200 ms', tenfold <= 200);
    else
      report(...cells, `${(tenfold / once).toFixed(1)} ×`, `${target} ×`, tenfold <= once * target);
  }
}

/** The do-nothing extension has a popup page but no toolbar button. This copy has both. */
function doNothingWithButton() {
  const folder = '.output/do-nothing';
  cpSync('tests/bench/do-nothing', folder, { recursive: true });
  const manifest = JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8'));
  writeFileSync(
    join(folder, 'manifest.json'),
    JSON.stringify({ ...manifest, action: { default_popup: 'popup.html' } }),
  );
  return folder;
}

async function connectedValise(session, site, anvil) {
  await (await importWallet(session)).close();
  const side = await openTabs(session, site);
  await useNode(session, side.page, anvil);
  await connect(session, side.page);
  return side;
}

const [anvil, site] = await Promise.all([startAnvil(), startSite()]);
const sessions = [await launch(), await launch({ extension: doNothingWithButton() })];
const isPicked = ({ name }) => picked.test(name);
try {
  const valise = await connectedValise(sessions[0], site, anvil);
  const floor = await openTabs(sessions[1], site);
  // The do-nothing extension forgets its node when its worker stops, so it is told before each read.
  floor.remindOfNode = () => request(floor.page, 'wallet_addEthereumChain', [chainParams(anvil)]);

  console.log(
    `${await valise.session.browser.version()}, ${cpus().length} cores of ${cpus()[0].model}\n`,
  );
  console.log('| Figure | Valise | Do-nothing | Ratio | Target |\n|---|---|---|---|---|');
  reportSizes();
  for (const measure of MEASURES.filter(isPicked)) await reportTime(measure, [valise, floor]);
  await reportMemory([valise, floor]);

  if (isPicked(METRICS_MEASURE)) {
    console.log('\n| Figure | On | Off | Ratio | Target |\n|---|---|---|---|---|');
    const sides = await metricsSides(valise);
    await reportTime(METRICS_MEASURE, sides);
    await sides[0].screen.close();
  }

  if (SCALING_MEASURES.some(isPicked)) {
    console.log('\n| Figure | That input | Ten times it | Ratio | Target |\n|---|---|---|---|---|');
    const home = await valise.session.open('wallet.html');
    for (const measure of SCALING_MEASURES.filter(isPicked))
      await reportScaling(measure, { ...valise, home });
    await home.close();
  }

  if (FULL_WALLET_MEASURES.some(isPicked)) {
    await sessions.pop().close();
    sessions.push(await launch());
    const full = await connectedValise(sessions[1], site, anvil);
    await fillWallet(full.session, anvil);
    console.log(
      '\n| Figure | Full wallet | Empty wallet | Ratio | Target |\n|---|---|---|---|---|',
    );
    for (const measure of FULL_WALLET_MEASURES.filter(isPicked))
      await reportTime(measure, [full, valise]);
  }

  if (REVIEW_MEASURES.some(isPicked)) {
    await sessions.pop().close();
    sessions.push(await launch());
    const long = await connectedValise(sessions[1], site, anvil);
    await fillHistory(long.session, REVIEW_RECORDS);
    console.log('\n| Review | 100,000 records | None | Ratio | Target |\n|---|---|---|---|---|');
    for (const measure of REVIEW_MEASURES.filter(isPicked))
      await reportTime(measure, [long, valise]);
  }

  // It takes longer than all the rest, so only by name.
  if (process.argv.includes('backup')) {
    while (sessions.length > 0) await sessions.pop().close();
    const { making, restoring, restored, megabytes } = await measureBackup();
    console.log(
      '\n| Backup | Making | Restoring | Records restored | Target |\n|---|---|---|---|---|',
    );
    const seconds = [making, restoring].map((time) => `${time.toFixed(0)} s`);
    report(`${megabytes.toFixed(0)} MB`, ...seconds, restored, 500_000, restored === 500_000);
  }
} finally {
  await Promise.all(sessions.map((session) => session.close()));
  site.close();
  anvil.close();
}
