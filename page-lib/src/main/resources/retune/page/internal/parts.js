// What all parts of the page use. Users' text is only ever set as text.
export const $ = id => document.getElementById(id);
export const figure = value => value.toLocaleString('en', { maximumSignificantDigits: 6 });
export const counted = (count, thing) => `${count.toLocaleString('en')} ${thing}${count === 1 ? '' : 's'}`;
export const errorsOf = outcome => outcome?.remarks.filter(remark => remark.kind === 'error') ?? [];

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flat().filter(child => child || child === 0));
  return made;
}

export function remark({ kind, text, place, lines }) {
  const where = place ? place + (lines.length ? ', row ' + lines[0] : '') + ': ' : '';
  const label = { error: 'Error: ', warning: 'Warning: ' }[kind];
  return element('span', { className: 'remark ' + kind }, label && element('b', {}, label), where + text);
}

const drawn = new WeakMap();

/** Fills an element anew only if its facts have changed, and keeps the keyboard's place in it. */
export function redraw(target, facts, children) {
  const key = JSON.stringify(facts);
  if (drawn.get(target) === key) return;
  drawn.set(target, key);
  const focused = target.contains(document.activeElement) && document.activeElement.id;
  target.replaceChildren(...children().flat().filter(Boolean));
  if (focused) $(focused)?.focus({ preventScroll: true });
}

/** The server's answer; a refusal is thrown with its reason. */
export async function ask(method, path, body) {
  const answer = await fetch(path, { method, body });
  if (!answer.ok) throw new Error(await answer.text());
  return answer.json();
}
