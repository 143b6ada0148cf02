// Sending actions, asking before the risky ones, and logging in.

const PAGE_HEADER = { 'X-Requested-With': 'console' };
const WITHDRAW = { action: 'authority', authority: 'advisory' };
const LONGEST_REQUEST_MS = 25000;
const OBEYED_SHOWN_MS = 8000;

let loginWanted = false;

const isOperator = () => latest.visitor.role === 'operator';
const plantRoute = (id, leaf) => `api/plants/${encodeURIComponent(id)}/${leaf}`;

/** The server's JSON, with its status. */
async function call(method, path, body, headers = {}) {
  try {
    const answer = await fetch(path, {
      method, body: JSON.stringify(body), signal: AbortSignal.timeout(LONGEST_REQUEST_MS),
      headers: { 'Content-Type': 'application/json', ...PAGE_HEADER, ...headers },
    });
    return { ...await answer.json(), status: answer.status };
  } catch {
    return { status: 0, reason: 'Heliostream did not answer. The action may still have been taken: look at the logbook.' };
  }
}

function outcomeText({ outcome, status, message, reason }) {
  if (!reason) return `${outcome === 'obeyed' ? 'Done. ' : ''}${message}`;
  return `${status >= 400 && status < 500 ? 'Refused. ' : ''}${reason}`;
}

/** The function that sends a plant's actions and shows the answers. It resolves to whether one was taken. */
function sender(id, shown) {
  let timer;
  shown.onclick = () => fill(shown);
  return async (body, leaf = 'operator') => {
    clearTimeout(timer);
    shown.classList.remove('refused');
    fill(shown, 'Sent. Waiting for the plant…');
    const answer = await call('POST', plantRoute(id, leaf), body);
    clearTimeout(timer);
    shown.classList.toggle('refused', Boolean(answer.reason));
    fill(shown, outcomeText(answer));
    if (answer.status === 200) timer = setTimeout(() => fill(shown), OBEYED_SHOWN_MS);
    refresh();
    return !answer.reason;
  };
}

/** Asks in a dialog, where Cancel has the focus. `then` gets the form, and runs only on a yes. */
function confirmThen(title, text, yes, then, ...inputs) {
  const dialog = part('question');
  dialog.replaceChildren(
    having({ id: 'question-title' }, element('h2', '', title)),
    element('p', '', text),
    form(filled => {
      dialog.close();
      then(filled);
    }, ...inputs, button('Cancel', () => dialog.close(), '', { autofocus: true }), element('button', 'primary', yes)));
  dialog.showModal();
}

function drawLogin(visitor) {
  const login = part('login');
  part('read-only').hidden = Boolean(visitor.has_users);
  login.hidden = Boolean(visitor.name) || (visitor.may_view && !loginWanted);
  login.querySelector('fieldset').hidden = Boolean(visitor.no_passwords);
  if (visitor.no_passwords) fill(part('login-answer'), visitor.no_passwords);
  fill(part('visitor'),
    visitor.name && element('span', '', visitor.name, element('span', 'quiet', ` ${visitor.role}`)),
    visitor.name ? button('Log out', logOut) : visitor.has_users && login.hidden && button('Log in', openLogin));
}

function openLogin() {
  loginWanted = true;
  draw();
  part('login').elements.name.focus();
}

async function logIn(name, password) {
  const answer = await call('POST', 'api/session', { name, password });
  fill(part('login-answer'), answer.status === 0 ? 'Heliostream did not answer.' : answer.reason);
  part('last-resort').hidden = answer.status !== 429;
  loginWanted = answer.status !== 200;
  if (!loginWanted) part('login').reset();
  await refresh();
}

async function logOut() {
  await call('DELETE', 'api/session');
  await refresh();
}

/** The demo prints a link that logs its visitor in. A real site ignores such a link. */
function logInFromAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  if (!latest.introduction || !given.has('password')) return;
  history.replaceState(null, '', `?${query}`);
  logIn(given.get('name'), given.get('password'));
}

part('login').addEventListener('submit', event => {
  event.preventDefault();
  const { name, password } = event.target.elements;
  logIn(name.value.trim(), password.value);
});

// While guesses are limited nobody can log in, but the right password still withdraws control.
part('last-resort').querySelector('button').addEventListener('click', async () => {
  const { name, password, plant } = part('login').elements;
  const bytes = new TextEncoder().encode(`${name.value.trim()}:${password.value}`);
  const headers = { Authorization: `Basic ${btoa(String.fromCharCode(...bytes))}` };
  fill(part('login-answer'), outcomeText(await call('POST', plantRoute(plant.value.trim(), 'operator'), WITHDRAW, headers)));
});
