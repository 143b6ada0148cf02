// Elements and wording. Data only ever becomes text nodes, never markup.
'use strict';

const part = id => document.getElementById(id);

function element(tag, classes, ...children) {
  const made = document.createElement(tag);
  if (classes) made.className = classes;
  made.append(...children.filter(Boolean));
  return made;
}

function number(value, decimals = 0) {
  if (value === null || value === undefined) return '–';
  const shown = Math.abs(value) < 0.5 * 10 ** -decimals ? 0 : value;
  return shown.toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

function duration(seconds) {
  if (seconds < 120) return `${Math.round(seconds)} s`;
  if (seconds < 7200) return `${Math.round(seconds / 60)} min`;
  return seconds < 172800 ? `${Math.round(seconds / 3600)} h` : `${Math.round(seconds / 86400)} days`;
}

function count(howMany, noun) {
  return `${number(howMany)} ${noun}${howMany === 1 ? '' : 's'}`;
}

/** A time as the plant's own clock shows it, with the date unless that is the plant's today. */
function localTime(plant, time, withDate = false) {
  const local = instant => new Date(Date.parse(instant) + plant.utc_offset_s * 1000).toISOString();
  const text = local(time);
  const today = plant.time && local(plant.time).startsWith(text.slice(0, 10));
  return text.slice(today && !withDate ? 11 : 0, 16).replace('T', ' ');
}

function tag(text, tone = '') {
  return element('span', `tag ${tone}`, text);
}

/** Sets attributes, and handlers such as onclick. An attribute that is false is left out. */
function having(attributes, made) {
  Object.entries(attributes).forEach(([name, value]) => {
    if (name.startsWith('on')) made[name] = value;
    else if (value !== false) made.setAttribute(name, value === true ? '' : value);
  });
  return made;
}

function button(text, onclick, classes = '', attributes = {}) {
  return having({ type: 'button', onclick, ...attributes }, element('button', classes, text));
}

/** The browser checks the inputs first. `submit` gets the form. */
function form(submit, ...children) {
  const onsubmit = event => {
    event.preventDefault();
    submit(event.currentTarget);
  };
  return having({ onsubmit }, element('form', 'row', ...children));
}

function input(label, attributes) {
  return element('label', '', element('span', 'quiet', label), having({ type: 'number', required: true, ...attributes }, element('input')));
}

function heading(text, note) {
  return element('h3', '', `${text} `, note && element('span', '', note));
}

/** The first cell of each row is its heading. */
function table(titles, rows) {
  const head = element('tr', '', ...titles.map(title => having({ scope: 'col' }, element('th', '', title))));
  const body = rows.map(([name, ...cells]) =>
    element('tr', '', having({ scope: 'row' }, element('th', '', name)), ...cells.map(cell => element('td', '', cell))));
  return element('table', '', element('thead', '', head), element('tbody', '', ...body));
}

/**
 * Gives a part these children, changing only what differs, so that focus, typing and selected text
 * survive. An element with a data-key is never reused for another, so no tap lands on a new target.
 */
function fill(part, ...children) {
  patch(part, element('div', '', ...children));
}

function patch(part, model) {
  const identity = node => `${node.nodeName} ${node.dataset?.key ?? ''}`;
  const wanted = [...model.childNodes];
  const unused = [...part.childNodes];
  const kept = wanted.map(node => {
    const at = unused.findIndex(old => identity(old) === identity(node));
    return at < 0 ? node : patched(unused.splice(at, 1)[0], node);
  });
  unused.forEach(node => node.remove());
  kept.forEach((node, i) => {
    if (part.childNodes[i] !== node) part.insertBefore(node, part.childNodes[i] ?? null);
  });
}

function patched(old, model) {
  if (old.nodeType === Node.TEXT_NODE) {
    if (old.data !== model.data) old.data = model.data;
    return old;
  }
  old.getAttributeNames().filter(name => !model.hasAttribute(name)).forEach(name => old.removeAttribute(name));
  model.getAttributeNames().filter(name => old.getAttribute(name) !== model.getAttribute(name))
    .forEach(name => old.setAttribute(name, model.getAttribute(name)));
  old.onclick = model.onclick;
  old.onsubmit = model.onsubmit;
  patch(old, model);
  return old;
}
