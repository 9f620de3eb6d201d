// The server holds all state. The page sends each change, and draws what it is then told.

import * as form from './form.js';
import * as frame from './frame.js';
import { $, ask, counted, element, errorsOf, redraw, remark } from './parts.js';
import { showCluster, showProgress, showToolbar } from './runs.js';
import { showTables } from './tables.js';

const DOING = { comparing: 'Comparing the runs…', fetching: 'Fetching the run from the cluster…' };
let state,
  settings,
  best = null,
  hint = '',
  refusals = [],
  ended = false;
let queue = Promise.resolve(),
  unsent = 0;

const complain = (text, field = '') => {
  refusals = [{ kind: 'error', text, field }];
};

/** Requests keep their order, so that Run comes after the change that was made just before it. */
function send(method, path, body, field) {
  unsent++;
  refusals = [];
  document.body.dataset.busy = 'sending';
  queue = queue
    .then(() => ask(method, path, body))
    .catch(e => complain(e.message, field))
    .finally(() => unsent--)
    .then(refresh)
    .catch(lost);
  return queue;
}

async function refresh() {
  const before = state;
  state = await ask('GET', 'state');
  if (!unsent) {
    settings = state.form;
    form.fill(state);
  }
  if (before && state.runs.length > before.runs.length) go('run-' + state.runs.at(-1).id);
  else if (before && state.comparison?.id !== before.comparison?.id) go('comparison');
  else if (state.audit?.id !== before?.audit?.id && errorsOf(state.audit).some(r => r.place)) go('sheet');
  render();
}

function lost() {
  ended = true;
  document.body.replaceChildren(
    element(
      'main',
      {},
      element(
        'div',
        { id: 'welcome' },
        element('h2', {}, 'Retune has ended'),
        element('p', {}, 'You may close this page. If you did not end it, reload the page, or start Retune again.'),
      ),
    ),
  );
}

function change(options) {
  settings = form.read(settings);
  Object.assign(settings.options, options);
  send('PUT', 'form', JSON.stringify(settings));
}

function go(view) {
  history.replaceState(null, '', '#' + view);
}

/** Each view's title, and the job whose report it shows. */
function views() {
  return [
    ['sheet', state.files.sheet ? 'Sheet and columns' : 'Start'],
    state.map && ['live', 'Live plan', state.map],
    ...state.runs.map(run => ['run-' + run.id, run.title, run]),
    state.comparison && ['comparison', state.comparison.title, state.comparison],
    state.cluster && ['cluster', 'Cluster'],
  ].filter(Boolean);
}

function status(view) {
  if (hint || DOING[state.busy]) return hint || DOING[state.busy];
  if (state.reading) return 'Reading and judging the live plan…';
  if (state.busy === 'searching')
    return best ? `Searching. A moment ago, the best plan had ${counted(best.count, 'change')}.` : 'Searching…';
  return view === 'live' && !state.audit?.figures ? 'This is the live plan before the setting that is wrong.' : '';
}

function render() {
  const all = views(),
    searching = state.busy === 'searching';
  const [view, , job] = all.find(([name]) => '#' + name === location.hash) ?? all[0];
  document.body.classList.toggle('has-sheet', Boolean(state.files.sheet));
  document.body.classList.toggle('pci', state.form.pci);
  document.body.dataset.busy = unsent ? 'sending' : state.busy || (state.reading ? 'reading' : '');
  redraw($('views'), [all.map(([name]) => name), view, all[0], state.comparison?.id], () =>
    all.length === 1 && !state.files.sheet
      ? []
      : all.map(([name, title]) =>
          element('a', { id: 'to-' + name, href: '#' + name, ariaCurrent: name === view ? 'page' : null }, title),
        ),
  );
  for (const box of document.querySelectorAll('.file')) {
    const name = state.files[box.dataset.field];
    box.querySelector('.name').textContent = name ?? (box.dataset.field === 'sheet' ? '' : 'optional');
    box.querySelector('.remove')?.toggleAttribute('hidden', !name);
  }
  const focused = document.activeElement;
  [$('inputs').disabled, $('start').hidden, $('searching').hidden] = [searching, searching, !searching];
  if (focused === $(searching ? 'run' : 'stop')) $(searching ? 'stop' : 'run').focus();
  $('run').textContent = state.cluster ? 'Run on the cluster' : 'Run';
  $('command').textContent = state.command;
  redraw($('status'), status(view), () => [status(view)]);

  const remarks = [...refusals, ...(state.audit?.remarks ?? []), ...errorsOf(state.failure)];
  const stray = form.annotate(remarks.filter((r, i) => remarks.findIndex(other => other.text === r.text) === i));
  redraw($('trouble'), stray, () => stray.map(remark));
  $('welcome').hidden = view !== 'sheet' || Boolean(state.files.sheet);
  $('tables').hidden = view !== 'sheet' || !state.files.sheet;
  $('cluster').hidden = view !== 'cluster';
  showTables(state, change);
  const isRun = state.runs.includes(job);
  showToolbar(
    view === 'live' ? null : job,
    view === 'comparison',
    state.runs.filter(run => isRun && run !== job && (!run.sheet || run.pci === state.form.pci)),
    earlier => send('POST', `compare/${job.id}/${earlier}`),
  );
  frame.showReport(job && `jobs/${job.id}/report.html`, view);
  frame.mark(
    view === 'live'
      ? { frozen: state.form.frozen, area: state.form.options.area?.[0], changed: searching ? best?.cells : null }
      : {},
  );
}

async function upload(slot, file) {
  if (!file || state.busy === 'searching') return;
  go('sheet');
  if (file.size > state.mostMegabytes * 2 ** 20) {
    complain(`the page takes files of up to ${state.mostMegabytes} MB; use the command line for larger ones`, slot);
    return render();
  }
  // Read here first, since Windows may refuse a workbook that Excel has open.
  const content = await file
    .arrayBuffer()
    .catch(() => complain(`${file.name} cannot be read; close it in Excel and try again`, slot));
  if (content) send('PUT', `files/${slot}/${encodeURIComponent(file.name)}`, content, slot);
  render();
}

function takeDrops(target, slot) {
  target.ondragover = event => {
    event.preventDefault();
    event.stopPropagation();
    target.classList.add('over');
  };
  target.ondragleave = () => target.classList.remove('over');
  target.ondrop = event => {
    target.ondragover(event);
    document.querySelectorAll('.over').forEach(box => box.classList.remove('over'));
    if (event.dataTransfer.files.length <= 1) return upload(slot, event.dataTransfer.files[0]);
    complain('drop one file at a time, each on its own box', slot);
    render();
  };
}

/** Shows the live plan, and hands its explorer to an action that needs the map. */
async function onMap(field, action) {
  if (state.map) go('live');
  render();
  const explorer = state.map && (await frame.explorer());
  if (explorer?.map) await action(explorer);
  else complain("there is no map, as no cell's position has been read; name the columns latitude and longitude", field);
  hint = '';
  render();
}

function drawn(map, what) {
  hint = `Drag on the map around ${what}. Escape cancels.`;
  render();
  return frame.draw(map);
}

function freeze(names) {
  $('frozen').value = [...new Set([...settings.frozen.filter(Boolean), ...names])].join('\n');
  change({});
}

for (const box of document.querySelectorAll('.file')) {
  const input = box.querySelector('input'),
    slot = box.dataset.field;
  box.querySelector('.choose').onclick = () => input.click();
  box.querySelector('.remove')?.addEventListener('click', () => send('DELETE', 'files/' + slot));
  // Cleared, so that the same file can be chosen again once it is mended.
  input.onchange = () =>
    upload(slot, input.files[0]).then(() => {
      input.value = '';
    });
  takeDrops(box, slot);
}
takeDrops($('main'), 'sheet');
takeDrops(document.querySelector('aside'), 'sheet');
$('choose').onclick = () => document.querySelector('.file input').click();
$('skip').onclick = event => {
  event.preventDefault();
  $('main').focus();
};
document.querySelector('aside').addEventListener('input', event => {
  event.target.dataset.typed = 'true';
});
document.querySelector('aside').addEventListener('change', event => {
  delete event.target.dataset.typed;
  if (event.target === $('only-column')) form.offerValues('');
  if (event.target.type !== 'file') change({});
});
$('draw-area').onclick = () =>
  onMap('area', async ({ map }) => {
    const corners = await drawn(map, 'the cells to plan');
    if (corners) change({ area: [frame.written(corners)] });
  });
$('view-area').onclick = () => onMap('area', ({ map }) => change({ area: [frame.written(frame.inView(map))] }));
$('clear-area').onclick = () => change({ area: [] });
$('draw-frozen').onclick = () =>
  onMap('frozen', async ({ map, cells }) => {
    const corners = await drawn(map, 'the cells to freeze');
    if (corners) freeze(frame.within(cells, corners).map(cell => cell.id));
  });
$('freeze-selected').onclick = async () => {
  const cell = !$('report').hidden && (await frame.explorer())?.selected();
  if (cell) return freeze([cell.id]);
  complain('no cell is selected; click one on the map, or find it by its name there', 'frozen');
  render();
};
$('run').onclick = () => {
  best = null;
  showProgress({}, null);
  if (state.map) go('live');
  send('POST', 'search');
};
$('stop').onclick = () => send('POST', 'stop');
$('quit').onclick = () => {
  if ((state.runs.length || state.busy) && !confirm('End Retune? Results that you have not downloaded are removed.'))
    return;
  ask('POST', 'quit').finally(lost);
};
addEventListener('keydown', event => event.key === 'Escape' && frame.cancelDrawing());
addEventListener('hashchange', () => {
  render();
  listRuns();
});

async function beat() {
  const pulse = await ask('GET', 'pulse');
  if (pulse.version !== state.version) {
    queue = queue.then(refresh);
    await queue;
  }
  if (state.busy === 'searching') showProgress(pulse, state.audit?.figures);
}

async function watchBest() {
  if (state.busy !== 'searching') return;
  best = await ask('GET', 'best').catch(() => null);
  if (!ended) render();
}

async function listRuns() {
  if ($('cluster').hidden) return;
  await ask('GET', 'cluster').then(
    runs => showCluster(runs, id => send('POST', 'fetch/' + encodeURIComponent(id))),
    e => redraw($('cluster'), e.message, () => [remark({ kind: 'error', text: e.message })]),
  );
}

async function repeat(action, pause) {
  while (!ended) {
    await action().catch(lost);
    await new Promise(resolve => setTimeout(resolve, pause));
  }
}

await refresh();
repeat(beat, 300);
repeat(watchBest, 1000);
repeat(listRuns, 5000);
