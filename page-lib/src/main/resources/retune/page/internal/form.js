// The settings at the side. An input's name is its setting's key.
import { $, element, redraw, remark } from './parts.js';

const inputs = () => [...document.querySelectorAll('aside [name]:not([name=pci])')];
/** Those whose notes say what was inferred. */
const EXPLAINED = ['pool', 'separation', 'range', 'only', 'area'];
let headings = [];

/** Values stand between commas, and in quotes if they hold one. */
const quoted = value => (/[,"]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value);
const parted = text =>
  [...text.matchAll(/"((?:[^"]|"")*)"|[^,]+/g)].map(([bare, inner]) => inner?.replaceAll('""', '"') ?? bare);

/** The form with the values that the inputs now hold; the options that have no input stay. */
export function read(form) {
  const options = { ...form.options };
  inputs().forEach(input => {
    options[input.name] = [];
  });
  for (const input of inputs()) {
    const value = input.type === 'checkbox' ? (input.checked ? 'yes' : '') : input.value.trim();
    if (value) options[input.name].push((input.dataset.prefix ?? '') + value);
  }
  const chosen = [...$('only-values').querySelectorAll('input')]
    .filter(input => input.type !== 'checkbox' || input.checked)
    .map(input => (input.type === 'checkbox' ? quoted(input.value) : input.value))
    .join();
  options.only = chosen && $('only-column').value ? [$('only-column').value + '=' + chosen] : [];
  const pci = document.querySelector('[name=pci]:checked').value === 'true';
  // Channels and PCIs have different columns.
  if (pci !== form.pci) options.column = [];
  return { pci, options, frozen: $('frozen').value.split('\n') };
}

export function fill({ form, previews }) {
  // What is being typed has not been sent yet.
  const put = (input, value) => {
    if (!input.dataset.typed) input.value = value;
  };
  for (const input of inputs()) {
    const prefix = input.dataset.prefix ?? '';
    const value = form.options[input.name]?.find(text => text.startsWith(prefix))?.slice(prefix.length) ?? '';
    if (input.type === 'checkbox') input.checked = value !== '';
    else put(input, value);
  }
  document.querySelector(`[name=pci][value=${form.pci}]`).checked = true;
  put($('frozen'), form.frozen.join('\n'));
  $('clear-area').hidden = !form.options.area;

  const [, column, values] = form.options.only?.[0].match(/^(.*?)=(.*)$/) ?? [];
  headings = previews.sheet?.headings.filter(heading => heading.text) ?? [];
  const names = [...new Set([...headings.map(heading => heading.text), ...(column ? [column] : [])])];
  redraw($('only-column'), names, () => [new Option('(all rows)', ''), ...names.map(name => new Option(name, name))]);
  if (column) $('only-column').value = column;
  offerValues(values ?? '');
}

export function offerValues(chosen) {
  const column = $('only-column').value;
  const known = headings.find(heading => heading.text === column)?.values ?? [];
  const values = known.length ? [...new Set([...known, ...parted(chosen)])] : [];
  redraw($('only-values'), [column, values, chosen], () =>
    !column
      ? []
      : values.length
        ? values.map((value, i) =>
            element(
              'label',
              {},
              element('input', {
                id: 'only-' + i,
                type: 'checkbox',
                value,
                checked: parted(chosen).includes(value),
              }),
              ' ' + value,
            ),
          )
        : [
            element('input', {
              id: 'only-text',
              value: chosen,
              placeholder: 'values, with commas between',
              ariaLabel: 'The values to plan',
            }),
          ],
  );
}

/** Puts each remark beside its field, and returns the errors that have none in view. */
export function annotate(remarks) {
  const placed = new Set();
  for (const field of document.querySelectorAll('aside [data-field]')) {
    const name = field.dataset.field,
      isFile = field.matches('.file');
    const own = remarks.filter(r => r.field === name && (r.kind === 'error' || (!isFile && EXPLAINED.includes(name))));
    const wrong = own.some(r => r.kind === 'error');
    const box =
      field.querySelector('.remarks') ??
      field.appendChild(element('span', { className: 'remarks', id: 'about-' + name }));
    for (const input of field.querySelectorAll('input, select, textarea')) {
      input.setAttribute('aria-describedby', box.id);
      input.ariaInvalid = wrong;
    }
    redraw(box, own, () => {
      if (wrong) requestAnimationFrame(() => reveal(field));
      // A file's faults stand beside its rows.
      return (
        (isFile && own[0]?.place ? [{ kind: 'error', text: 'see Sheet and columns' }] : own)
          // A note's advice would only name the control above it.
          .map(r => remark(r.kind === 'note' ? { ...r, text: r.statement } : r))
      );
    });
    own.forEach(r => placed.add(r));
  }
  return remarks.filter(r => r.kind === 'error' && !placed.has(r));
}

function reveal(field) {
  field.closest('details')?.setAttribute('open', '');
  field.scrollIntoView({ block: 'nearest' });
}
