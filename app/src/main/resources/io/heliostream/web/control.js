// The pump: why the flow is what it is, and what an operator can change.

const LONGEST_SEQUENCE_MINUTES = 720;
const SENSOR_NAMES = {
  inlet_c: 'Inlet', outlet_c: 'Outlet', flow_m3h: 'Flow', irradiance_wm2: 'Irradiance', dni_wm2: 'DNI',
  ghi_wm2: 'GHI', dhi_wm2: 'DHI', ambient_c: 'Air', rows_c: 'Rows', focus: 'Focus',
};

/** Whether the pump does what Heliostream commands. */
function obedience(plant) {
  if (plant.authority === 'advisory') return 'Heliostream only advises: the PLC runs the pump.';
  if (!plant.mode) return '';
  return plant.control.following ? 'The pump follows the command.' : 'The pump does not follow the command.';
}

function reasonOf(plant) {
  if (!plant.control) return [];
  return [having({ 'data-key': 'reason' }, element('p', 'reason', `${plant.reason} `, element('span', 'quiet', obedience(plant))))];
}

function hasFailed({ sensors }, ...signals) {
  return sensors.some(sensor => signals.includes(sensor.signal) && sensor.health === 'failed');
}

/** A reason is left out where an alarm or the stale notice already gives it. */
function sensorsOf({ sensors, alarms }) {
  const chip = ({ signal, health }) => element('li', `tag ${health}`, `${SENSOR_NAMES[signal] ?? signal} ${health}`);
  const alarmed = signal => alarms.some(alarm => alarm.state !== 'shelved' && alarm.subject.startsWith(signal));
  const reasons = sensors.filter(({ signal, health }) => health !== 'missing' && !alarmed(signal)).flatMap(sensor => sensor.reasons);
  return having({ 'data-key': 'sensors' }, element('div', 'sensors',
    having({ 'aria-label': 'Sensors' }, element('ul', '', ...sensors.map(chip))),
    ...[...new Set(reasons)].map(reason => element('p', 'quiet', reason))));
}

function authorityOf(plant, act) {
  const closed = plant.authority === 'closed-loop';
  const grant = () => confirmThen(`Close the loop on ${plant.id}?`,
    `Heliostream will set the pump's flow to hold the outlet at ${number(plant.setpoint_c, 1)} °C. The PLC keeps its interlocks.`,
    'Close the loop', () => act({ action: 'authority', authority: 'closed-loop' }));
  const allowed = plant.control.closed_loop_allowed;
  return [
    element('p', '', closed ? 'Closed loop: Heliostream sets the flow.' : 'Advisory: the PLC sets the flow.',
      !closed && !allowed && ' The site file does not let an operator close the loop.'),
    act && !closed && allowed && element('div', 'row', button('Grant control', grant)),
  ];
}

function setpointOf(plant, act) {
  const { min_setpoint_c: min, max_setpoint_c: max } = plant.control;
  const change = async filled => {
    if (await act({ action: 'setpoint', setpoint_c: filled.elements.setpoint.valueAsNumber })) filled.reset();
  };
  return [
    element('p', '', `${number(plant.setpoint_c, 1)} °C. An operator may choose ${number(min, 1)} to ${number(max, 1)} °C.`),
    act && form(change, input('New setpoint, °C', { name: 'setpoint', min, max, step: 'any' }), element('button', '', 'Change setpoint')),
  ];
}

function sequenceOf(plant, act) {
  const { sequence_allowed, sequence_until } = plant.control;
  if (!sequence_allowed) return [element('p', '', 'The site file has no control.prbs, so none can be run.')];
  if (sequence_until) {
    return [
      element('p', '', `It runs until ${localTime(plant, sequence_until)}.`),
      act && element('div', 'row', button('End sequence', () => act({ action: 'prbs', minutes: 0 }))),
    ];
  }
  const start = filled => act({ action: 'prbs', minutes: filled.elements.minutes.valueAsNumber });
  return [
    element('p', '', 'It steps the flow up and down, so that a model can be fitted. It needs the closed loop.'),
    act && form(start, input('Minutes', { name: 'minutes', min: 1, max: LONGEST_SEQUENCE_MINUTES, value: 60 }), element('button', '', 'Start sequence')),
  ];
}

function modelOf(plant, act) {
  const { model } = plant;
  const rollBack = () => confirmThen(`Roll back the model of ${plant.id}?`,
    'The plant returns to the model that it used before the last refit.', 'Roll back', () => act({ action: 'rollback' }));
  return [
    element('p', '', model?.refitted ? 'A refitted model is in use.' : 'The model of the site file is in use, so there is nothing to roll back.'),
    act && model?.refitted && element('div', 'row', button('Roll back', rollBack)),
  ];
}

function nowcastOf({ nowcast }) {
  const percent = share => `${number(share === null ? null : 100 * share)}%`;
  return [
    element('p', 'quiet', 'Skill is the share of squared error removed, against a forecast from the past alone.'),
    table(['Minutes ahead', 'Skill', 'Trust'], nowcast.map(lead => [number(lead.minutes, lead.minutes % 1 ? 1 : 0), percent(lead.skill), percent(lead.trust)])),
  ];
}

function controlOf(plant, act) {
  const group = (title, shown, draw) => shown && having({ 'data-key': title }, element('div', '', heading(title), ...draw(plant, act)));
  return [
    group('Authority', plant.control, authorityOf),
    group('Setpoint', plant.control, setpointOf),
    group('Commissioning sequence', plant.control, sequenceOf),
    group('Field model', true, modelOf),
    group('Nowcast', plant.nowcast?.length > 0, nowcastOf),
  ];
}

/** Only the demo has faults to turn on. */
function faultsOf(plant, act) {
  if (plant.faults.length === 0) return [];
  const last = plant.logbook.find(line => line.kind === 'simulation');
  const toggle = fault => button(fault.label, () => (act ? act({ fault: fault.key, on: !fault.by }, 'fault') : openLogin()), '',
    { 'aria-pressed': String(Boolean(fault.by)), 'data-key': fault.key });
  return [
    heading('Simulate a fault', act ? 'press again to repair it' : 'after you log in'),
    element('div', 'row', ...plant.faults.map(toggle)),
    ...plant.faults.filter(fault => fault.by).map(fault =>
      element('p', '', element('b', '', `Simulated by ${fault.by}: ${fault.label.toLowerCase()}. `), fault.expect)),
    last && plant.faults.every(fault => !fault.by) && element('p', 'quiet', `${localTime(plant, last.time)} ${last.message}`),
  ];
}
