// A plant's alarms, and its logbook.

const SHELVE_MINUTES = { '30 minutes': 30, '2 hours': 120, '8 hours': 480, '1 day': 1440, '7 days': 10080 };

function alarmName(alarm) {
  return alarm.subject ? `${alarm.kind} (${alarm.subject})` : alarm.kind;
}

function alarmButton(text, alarm, onclick) {
  return button(text, onclick, '', { 'data-key': text, 'aria-label': `${text} ${alarmName(alarm)}` });
}

function askToShelve(alarm, act) {
  const options = Object.entries(SHELVE_MINUTES).map(([text, value]) => having({ value }, element('option', '', text)));
  confirmThen(`Shelve ${alarmName(alarm)}?`, 'The alarm stays silent for this long. Protection goes on working.', 'Shelve',
    filled => act({ action: 'shelve', kind: alarm.kind, subject: alarm.subject, minutes: Number(filled.elements.minutes.value) }),
    having({ name: 'minutes', 'aria-label': 'How long' }, element('select', '', ...options)));
}

function alarmBox(alarm, tone, text, ...buttons) {
  return having({ 'data-key': `${tone} ${alarmName(alarm)}` }, element('div', `alarm ${tone}`, element('div', '', ...text), ...buttons));
}

function alarmsOf(plant, act) {
  const about = ({ kind, subject }) => ({ kind, subject });
  const acknowledge = alarm => act && alarmButton('Acknowledge', alarm, () => act({ action: 'acknowledge', ...about(alarm) }));
  const shelve = alarm => act && alarm.priority !== 'critical' && alarmButton('Shelve', alarm, () => askToShelve(alarm, act));
  const standing = plant.alarms.filter(alarm => alarm.state !== 'shelved').map(alarm => alarmBox(alarm, alarm.priority,
    [
      element('b', '', `${alarm.priority.toUpperCase()} ${alarmName(alarm)} `),
      element('span', 'quiet', `${alarm.state} since ${localTime(plant, alarm.time)}`),
      element('p', '', alarm.message),
      element('p', 'quiet', alarm.action),
    ],
    alarm.state === 'active' && acknowledge(alarm),
    shelve(alarm)));
  const returned = plant.returned.map(alarm => alarmBox(alarm, 'cleared',
    [element('b', '', `${alarmName(alarm)} `), element('span', 'quiet', `cleared at ${localTime(plant, alarm.time)}, not acknowledged`)],
    acknowledge(alarm), shelve(alarm)));
  const shelves = plant.shelves.map(shelf => alarmBox(shelf, 'shelved',
    [
      element('b', '', `${alarmName(shelf)} `),
      element('span', 'quiet', `shelved until ${localTime(plant, shelf.until)}${shelf.by && ` by ${shelf.by}`}`),
    ],
    act && alarmButton('Unshelve', shelf, () => act({ action: 'shelve', ...about(shelf), minutes: 0 }))));
  const calm = standing.length === 0 && having({ 'data-key': 'calm' }, element('p', 'calm', 'No active alarms.'));
  return [...standing, calm, ...returned, ...shelves];
}

function logLine(line) {
  if (line.type === 'rejection') return [element('b', 'refused', 'Refused '), line.reason];
  if (line.type === 'cleaning-order') return [element('b', '', 'Cleaning order '), line.message];
  if (line.type !== 'alert') return [line.message];
  const active = line.state === 'active';
  return [element('b', active ? line.priority : '', `${alarmName(line)} ${line.state} `), active && line.message];
}

function logbookOf(plant) {
  const lines = plant.logbook.map(line => element('li', '',
    having({ datetime: line.time }, element('time', 'quiet', localTime(plant, line.time))), element('span', '', ...logLine(line))));
  return [
    heading('Alarms and actions', 'the newest first'),
    lines.length === 0 ? element('p', 'calm', 'Nothing has been logged yet.') : having({ tabindex: 0 }, element('ol', 'logbook', ...lines)),
  ];
}
