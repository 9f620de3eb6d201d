// Finds a cell or a channel, and shows it on the map and beside it. Users' text is only ever set as text.
const data = JSON.parse(document.getElementById('data').textContent);
const compared = Boolean(data.cells[0].was);
const $ = id => document.getElementById(id);
const pci = Boolean(data.modulo);
const MOST_LISTED = 300;
// Light to dark, and blue against orange, so that they survive colour blindness and grey print.
const HEAT = ['#f3f0e4', '#fdd985', '#f6a344', '#d1452b', '#5c0a3a'];
const [BLUE, ORANGE, FAINT] = ['#2b6cb0', '#e07b00', '#e3e7eb'];

const short = value => Number(value.toPrecision(3)).toLocaleString('en', { maximumSignificantDigits: 3 });
const carriers = state => (state.list ? [state.channels[0], ...state.list] : state.channels || []);
const numbers = new Map(data.cells.map((cell, number) => [cell.id, number]));
const positions = new Map(data.channels);
const map = $('map') && new CellMap($('map'), data.cells, data.degrees, number => select(number, false));
const carrierOf = number => (data.carriers?.[number] ? 'carrier ' + data.carriers[number] : '');
// Asked for each cell, so the page is searched only once.
const views = [...document.querySelectorAll('input[name=view]')];
const view = () => views.find(input => input.checked)?.value ?? 'now';
const when = () => (view() === 'was' ? 'was' : 'now');
let selected = -1,
  frozen = new Set(),
  changed = null;

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function link(number) {
  const button = element('button', data.cells[number].id);
  button.className = 'cell';
  return button;
}

const joined = items => items.flatMap((item, i) => (i ? [', ', ...[item].flat()] : item));

function listing(found) {
  const more = found.length > MOST_LISTED ? [` and ${found.length - MOST_LISTED} more`] : [];
  return found.length ? element('p', ...joined(found.slice(0, MOST_LISTED).map(link)), ...more) : element('p', 'None.');
}

function describe(cell) {
  const shown = channel => (channel < 0 ? 'none' : String(channel));
  const facts = [
    [pci ? 'PCI' : 'BCCH', s => (s.channels || []).slice(0, 1).map(shown).join()],
    [`Modulo ${data.modulo}`, s => (pci ? shown(s.channels[0] % data.modulo) : '')],
    ['TCHs', s => (s.list ? '' : (s.channels || []).slice(1).map(shown).join(', '))],
    ['BSIC (NCC-BCC)', s => s.bsic],
    ['HSN', s => s.hsn],
    ['Hopping list', s => s.list?.join(', ')],
    ['MAIOs', s => s.maios?.join(', ')],
    ['Suffers', s => short(s.suffers)],
    ['Traffic under the C/I threshold', s => (s.interfered == null ? '' : (100 * s.interfered).toFixed(1) + '%')],
  ];
  const states = compared ? [cell.was, cell.now] : [cell.now];
  const rows = facts
    .filter(([, value]) => states.some(value))
    .map(([name, value]) => {
      const differs = compared && value(cell.was) !== value(cell.now);
      return element(
        'tr',
        element('th', name),
        ...states.map(s =>
          element('td', differs && s === cell.now ? element('mark', value(s) || 'none') : value(s) || ''),
        ),
      );
    });
  const interferers = states.map(s =>
    element('td', ...(s.from || []).map(([other, cost]) => element('div', link(other), ' ' + short(cost)))),
  );
  const neighbours = (cell.neighbours || []).map(other => {
    const codes = s => shown(s.channels?.[0] ?? -1) + (s.bsic ? ' / ' + s.bsic : '');
    const neighbour = data.cells[other];
    return element(
      'tr',
      element('th', link(other), carrierOf(other) === carrierOf(numbers.get(cell.id)) ? '' : ' on ' + carrierOf(other)),
      ...(compared ? [neighbour.was, neighbour.now] : [neighbour.now]).map(s => element('td', codes(s))),
    );
  });
  const head = name =>
    element('tr', element('th', name), ...(compared ? ['Before', 'After'] : ['']).map(text => element('th', text)));
  return [
    element('h3', cell.id),
    element(
      'p',
      [
        cell.site && 'Site ' + cell.site,
        carrierOf(numbers.get(cell.id)),
        cell.azimuth !== undefined && `azimuth ${cell.azimuth}°`,
        cell.hold,
      ]
        .filter(Boolean)
        .join(', '),
    ),
    element('table', head(''), ...rows, element('tr', element('th', 'Main interferers'), ...interferers)),
    neighbours.length
      ? element('table', head(pci ? 'Neighbours: PCI' : 'Neighbours: BCCH / BSIC'), ...neighbours)
      : element('p', 'No neighbours are known.'),
  ];
}

function select(number, centre) {
  selected = number;
  if (number >= 0) $('panel').replaceChildren(...describe(data.cells[number]));
  else showChannel();
  paint();
  if (centre) map?.centre(number);
}

/** How far a cell's nearest channel lies from the chosen one. PCIs of one residue count as beside each other. */
function distance(cell, channel) {
  if (pci)
    return carriers(cell[when()]).map(own =>
      own === channel ? 0 : own % data.modulo === channel % data.modulo ? 1 : 2,
    )[0];
  return Math.min(
    ...carriers(cell[when()]).map(own =>
      own === channel ? 0 : Math.abs(positions.get(own) - positions.get(channel)) || Infinity,
    ),
  );
}

function showChannel() {
  if ($('channel').value === '')
    return $('panel').replaceChildren(
      element('p', 'Find a cell by its name' + (map ? ', or click it on the map.' : '.')),
    );
  const channel = Number($('channel').value);
  const on = [...numbers.values()].filter(number => distance(data.cells[number], channel) === 0);
  const asBcch = number => data.cells[number][when()].channels[0] === channel;
  $('panel').replaceChildren(
    element(
      'h3',
      `${pci ? 'PCI' : 'Channel'} ${channel}${when() === 'was' ? ' before' : ''}: ${on.length} cell${on.length === 1 ? '' : 's'}`,
    ),
    ...(pci
      ? [listing(on)]
      : [
          element('h4', 'As BCCH'),
          listing(on.filter(asBcch)),
          element('h4', 'As TCH'),
          listing(on.filter(number => !asBcch(number))),
        ]),
  );
}

/** The colours of the view: a key of names and colours, and each cell's place in it. */
function scheme() {
  if ($('channel').value !== '') {
    const channel = Number($('channel').value);
    return [
      [
        [pci ? 'on the PCI' : 'on the channel', '#000'],
        [pci ? 'same residue' : 'beside it', ORANGE],
        ['elsewhere', FAINT],
      ],
      cell => Math.min(2, distance(cell, channel)),
    ];
  }
  if (changed)
    return [
      [
        ['changes in the best plan so far', '#000'],
        ['stays', FAINT],
      ],
      cell => (changed.has(cell.id) ? 0 : 1),
    ];
  if (view() === 'change') {
    return [
      [
        ['better', BLUE],
        ['as before', FAINT],
        ['worse', ORANGE],
      ],
      cell => 1 + Math.sign(cell.now.suffers - cell.was.suffers),
    ];
  }
  if (view() === 'order') {
    const differs = (cell, parts) => JSON.stringify(parts(cell.was)) !== JSON.stringify(parts(cell.now));
    if (pci)
      return [
        [
          ['PCI changes', '#000'],
          ['stays', FAINT],
        ],
        cell => (differs(cell, s => s.channels) ? 0 : 1),
      ];
    return [
      [
        ['BCCH or BSIC changes', '#000'],
        ['only TCHs change', ORANGE],
        ['stays', FAINT],
      ],
      cell =>
        differs(cell, s => [s.channels?.[0], s.bsic]) ? 0 : differs(cell, s => [s.channels, s.hsn, s.list]) ? 1 : 2,
    ];
  }
  // One scale before and after, which a few extreme cells do not flatten.
  const all = data.cells
    .flatMap(cell => [cell.now.suffers, cell.was?.suffers])
    .filter(v => v > 0)
    .sort((a, b) => a - b);
  const steps = [0.3, 0.6, 0.85, 0.97].map(share => all[Math.floor(share * all.length)]).filter(Boolean);
  const names = steps.length
    ? ['suffers under ' + short(steps[0]), ...steps.map(step => 'from ' + short(step))]
    : ['suffers nothing that is known'];
  return [names.map((name, i) => [name, HEAT[i]]), cell => steps.filter(step => cell[when()].suffers >= step).length];
}

function paint() {
  if (!map) return;
  const [key, place] = scheme();
  const colours = data.cells.map(cell => key[place(cell)][1]);
  const outside = data.cells.map(cell => cell.hold?.startsWith('outside'));
  const pinned = data.cells.map((cell, number) => frozen.has(cell.id.toLowerCase()) || (cell.hold && !outside[number]));
  $('key').replaceChildren(
    ...key.map(([name, colour]) => {
      const swatch = element('i');
      swatch.style.background = colour;
      return element('span', swatch, name);
    }),
    ...[pinned.includes(true) && '× frozen', outside.includes(true) && 'pale: outside the area']
      .filter(Boolean)
      .map(text => element('span', text)),
  );
  [map.faded, map.pinned] = [number => outside[number], number => pinned[number]];
  const cell = data.cells[selected];
  map.colour = number => colours[number];
  map.selected = selected;
  map.links = cell
    ? [
        ...(cell.neighbours || []).map(to => ({ to, dashed: true })),
        ...(cell[when()].from || []).map(([to]) => ({ to })),
      ]
    : [];
  map.draw();
}

function search(submitted) {
  const text = $('find').value.trim().toLowerCase();
  if (!text) return select(-1, false);
  const found = [...numbers.values()].filter(
    n => data.cells[n].id.toLowerCase().includes(text) || data.cells[n].site?.toLowerCase() === text,
  );
  const exact = found.find(n => data.cells[n].id.toLowerCase() === text);
  if (found.length === 1 || (submitted && found.length)) select(exact ?? found[0], true);
  else $('panel').replaceChildren(element('h3', found.length + ' cells match'), listing(found));
}

$('channel').append(...data.channels.map(([channel]) => new Option(channel, channel)));
$('find').addEventListener('input', () => search(false));
$('find').addEventListener('keydown', event => event.key === 'Enter' && search(true));
$('channel').addEventListener('change', () => select(-1, false));
views.forEach(input => input.addEventListener('change', () => select(selected, false)));
document
  .querySelectorAll('button[data-zoom]')
  .forEach(button =>
    button.addEventListener('click', () =>
      Number(button.dataset.zoom) ? map.zoom(Number(button.dataset.zoom)) : map.fit(),
    ),
  );
document.addEventListener('click', event => {
  if (!event.target.matches('button.cell') || !numbers.has(event.target.textContent)) return;
  select(numbers.get(event.target.textContent), true);
  $('explorer').scrollIntoView({ block: 'nearest' });
  $('panel').focus({ preventScroll: true });
});
window.addEventListener('beforeprint', () =>
  document.querySelectorAll('details').forEach(details => {
    details.open = true;
  }),
);
select(-1, false);

// For the page of retune ui, which shows the report in a frame and marks cells on it by their names.
window.explorer = {
  map,
  cells: data.cells,
  selected: () => data.cells[selected],
  mark(marks) {
    frozen = new Set(marks.frozen?.map(name => name.toLowerCase()));
    changed = marks.changed && new Set(marks.changed);
    paint();
  },
};
