// The page: it asks for the status every few seconds, and says so when no answer comes.

const REFRESH_MS = 2000;
const OFFLINE_AFTER_MS = 7000;

const query = new URLSearchParams(location.search);
let cards = [];
let shownIds = '';
let latest = JSON.parse(part('first').textContent);
let answeredMs = Date.now();
let requests = 0;
let shownRequest = 0;

function drawSummary(status) {
  const elsewhere = status.configured - status.held;
  fill(part('summary'),
    `${count(status.configured, 'plant')} `,
    elsewhere > 0 && element('span', 'quiet', `(${number(elsewhere)} starting or on other instances) `),
    status.alarmed > 0 && tag(`${number(status.alarmed)} in alarm`, status.worst_priority), ' ',
    status.stale > 0 && tag(`${number(status.stale)} stale`, 'stale-data'));
  document.title = status.alarmed > 0 ? `(${status.alarmed}) Heliostream` : 'Heliostream';
}

function rowOf(plant, shown) {
  const alarm = plant.worst_alarm;
  const state = alarm ? tag(alarm.kind, alarm.priority)
    : plant.stale ? tag('stale', 'stale-data') : element('span', 'quiet', plant.elsewhere ? 'not run here' : plant.mode);
  const row = element('a', '', element('b', '', plant.id), state, !plant.elsewhere && `${number(plant.outlet_c, 1)} °C`);
  row.href = `?plant=${encodeURIComponent(plant.id)}`;
  row.dataset.key = plant.id;
  if (shown) row.setAttribute('aria-current', 'true');
  return row;
}

function drawList(status) {
  part('fleet').hidden = !status.listed;
  if (!status.listed) return;
  fill(part('rows'), ...status.rows.map(plant => rowOf(plant, plant.id === status.plants[0]?.id)));
  part('found').textContent = `${number(status.rows.length)} of ${count(status.found, 'plant')}, the worst first`;
}

function drawCards(status) {
  const ids = JSON.stringify(status.plants.map(plant => plant.id));
  if (ids !== shownIds) {
    shownIds = ids;
    cards.forEach(card => card.remove());
    const none = query.get('plant') ? `There is no data yet for a plant named ${query.get('plant')}.` : 'No plant to show.';
    fill(part('cards'), status.plants.length === 0 && element('article', '', none));
    cards = status.plants.map(plant => addCard(part('cards'), plant));
  }
  cards.forEach((card, i) => card.draw(status.plants[i], Number(part('hours').value)));
}

function drawConnection() {
  const silentMs = Date.now() - answeredMs;
  const offline = silentMs > OFFLINE_AFTER_MS;
  const faults = (latest.parts ?? []).filter(one => !one.ready).map(one => `${one.name}: ${one.detail}`);
  const failing = (latest.endpoints ?? []).filter(one => one.failing).map(one => `${one.name}: ${one.detail}`);
  const warning = offline ? `Stale page. Heliostream has not answered for ${duration(silentMs / 1000)}.`
    : faults.length > 0 ? `Heliostream is not ready. ${faults.join('; ')}.`
      : failing.length > 0 && `An outside service is failing. Control goes on. ${failing.join('; ')}.`;
  document.body.classList.toggle('offline', offline);
  part('banner').hidden = !warning;
  fill(part('banner'), warning);
  const { credit } = latest;
  fill(part('credit'), credit && '· ', credit && Object.assign(element('a', '', credit.text), { href: credit.url }));
  part('updated').textContent = `Updated ${new Date(answeredMs).toLocaleTimeString('en-GB')}`;
}

function draw() {
  const { may_view } = latest.visitor;
  drawLogin(latest.visitor);
  ['plants', 'summary', 'hours'].forEach(id => { part(id).hidden = !may_view; });
  part('introduction').hidden = !latest.introduction;
  fill(part('introduction'), latest.introduction);
  if (may_view) {
    drawSummary(latest);
    drawList(latest);
  } else {
    fill(part('rows'));
  }
  drawCards(may_view ? latest : { plants: [] });
  drawConnection();
}

async function refresh() {
  const asked = query.toString();
  const request = ++requests;
  try {
    const answer = await fetch(`status.json?${asked}&hours=${part('hours').value}`,
      { headers: PAGE_HEADER, signal: AbortSignal.timeout(OFFLINE_AFTER_MS) });
    const status = await answer.json();
    // A slow answer must not put back what a later one has changed.
    if (asked !== query.toString() || request < shownRequest || !status.visitor) return;
    shownRequest = request;
    latest = status;
    answeredMs = Date.now();
  } catch {
    return; // The banner tells of a silence that lasts.
  }
  draw();
}

async function poll() {
  setTimeout(poll, REFRESH_MS);
  if (!document.hidden) await refresh();
}

function ask(name, value) {
  if (value) query.set(name, value);
  else query.delete(name);
  history.replaceState(null, '', `?${query}`);
  refresh();
}

part('find').value = query.get('find') ?? '';
part('find').addEventListener('input', event => ask('find', event.target.value.trim()));
part('rows').addEventListener('click', event => {
  const row = event.target.closest('a');
  if (!row || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  ask('plant', row.dataset.key);
});
part('hours').addEventListener('change', refresh);
document.addEventListener('visibilitychange', refresh);
draw();
logInFromAddress();
setTimeout(poll, REFRESH_MS);
setInterval(drawConnection, 1000);
