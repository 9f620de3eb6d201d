// A search as it goes, the bar above its report, and the cluster's list.
import { $, counted, element, figure, redraw, remark } from './parts.js';

const DOWNLOADS = {
  'sheet.xlsx': 'Download the sheet',
  'sheet.xlsm': 'Download the sheet',
  'sheet.csv': 'Download the sheet',
  'work-order.xlsx': 'Work order',
  'changes.csv': 'changes.csv',
  'changes-excel.csv': 'changes.csv',
  'rollback.csv': 'rollback.csv',
  'rollback-excel.csv': 'rollback.csv',
  'report.html': 'Report',
  'map.kml': 'Google Earth',
  'plan.csv': 'plan.csv',
  'plan-excel.csv': 'plan.csv',
  'freeze.csv': 'freeze.csv',
  'project.toml': 'Project',
};

export function showProgress({ progress, waiting, stopping }, live) {
  if (progress) $('progress').value = progress.share;
  else $('progress').removeAttribute('value');
  const left = progress?.secondsLeft;
  const gain =
    progress?.cost != null && live?.cost > 0
      ? ` (${(progress.cost / live.cost - 1).toLocaleString('en', { style: 'percent', signDisplay: 'always', maximumFractionDigits: 1 })})`
      : '';
  $('best').textContent =
    stopping || progress?.share >= 1
      ? 'Writing the results…'
      : waiting ||
        (progress?.cost == null
          ? 'Preparing…'
          : [
              `Best ${live?.estimate ? 'estimated ' : ''}cost ${figure(progress.cost)}${gain}`,
              counted(progress.violations, 'broken rule'),
              left != null && `${left < 100 ? left + ' s' : Math.round(left / 60) + ' min'} left`,
            ]
              .filter(Boolean)
              .join(', '));
  const costs = progress?.history.map(([, cost]) => cost) ?? [];
  const low = Math.min(...costs),
    span = Math.max(...costs) - low || 1;
  $('curve').firstElementChild.setAttribute(
    'points',
    (progress?.history ?? []).map(([share, cost]) => [100 * share, 30 - (30 * (cost - low)) / span]).join(' '),
  );
}

/** `compare` takes the id of another run. */
export function showToolbar(job, isComparison, others, compare) {
  $('toolbar').hidden = !job;
  if (!job) return;
  const stem = [job.sheet.replace(/\.\w+$/, ''), job.title].filter(Boolean).join(' ');
  const download = name =>
    element(
      'a',
      {
        className: name.startsWith('sheet.') ? 'button primary' : 'button',
        href: `jobs/${job.id}/${name}`,
        download: ['freeze.csv', 'project.toml'].includes(name)
          ? name
          : name.startsWith('sheet.')
            ? stem + name.slice(5)
            : `${job.title} ${name}`,
      },
      DOWNLOADS[name],
    );
  redraw($('toolbar'), [job.id, others.map(other => other.id)], () => [
    element(
      'div',
      { className: 'controls' },
      Object.keys(DOWNLOADS)
        .filter(name => job.files.includes(name) && !job.files.includes(`${name.replace(/\.csv$/, '')}-excel.csv`))
        .map(download),
      others.length > 0 &&
        element(
          'select',
          { id: 'earlier', ariaLabel: 'The run to compare with' },
          others.toReversed().map(other => new Option(other.title, other.id)),
        ),
      others.length > 0 && element('button', { id: 'compare', onclick: () => compare($('earlier').value) }, 'Compare'),
    ),
    isComparison &&
      element(
        'p',
        { className: 'note' },
        `${job.title}: "before" is the second. Both are judged by the present settings.`,
      ),
    ['interrupt', 'cancel', 'running'].includes(job.figures.stoppedBy) &&
      element('p', { className: 'note' }, 'This is the best plan of a search that did not run to its end.'),
    job.runId && element('p', { className: 'note' }, `It was sent to the cluster as ${job.runId}.`),
    job.remarks.filter(r => !r.place && r.kind === 'warning').map(remark),
    element('details', {}, element('summary', {}, 'As a command line'), element('pre', { tabIndex: 0 }, job.command)),
  ]);
}

/** `open` takes a run's id. */
export function showCluster(runs, open) {
  const row = run =>
    element(
      'tr',
      {},
      element('th', {}, run.runId),
      [
        run.state,
        run.cost == null ? '' : figure(run.cost) + (run.estimate ? ' (estimated)' : ''),
        run.violations,
        run.queue ? 'place ' + run.queue.place : run.reason,
      ].map(text => element('td', {}, text)),
      element(
        'td',
        {},
        run.cost != null &&
          element(
            'button',
            { id: 'open-' + run.runId, ariaLabel: 'Open ' + run.runId, onclick: () => open(run.runId) },
            'Open',
          ),
      ),
    );
  redraw($('cluster'), runs, () => [
    element(
      'section',
      {},
      element('h2', {}, 'Runs on the cluster'),
      runs.length === 0
        ? 'There are none yet.'
        : element(
            'table',
            {},
            element(
              'tr',
              {},
              ['Run', 'State', 'Cost', 'Broken rules', 'Note', ''].map(text => element('th', {}, text)),
            ),
            runs.toReversed().map(row),
          ),
    ),
  ]);
}
