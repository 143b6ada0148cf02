// One plant's card.

function titleOf(plant, act) {
  const time = plant.time && `${localTime(plant, plant.time, true)} ${plant.zone}`;
  const about = [plant.type, time, plant.clock === 'data' && 'data clock'].filter(Boolean).join(' · ');
  return [
    element('h2', '', plant.id),
    plant.authority && (plant.mode ? tag(plant.mode, plant.mode) : tag('no command', 'stale-data')),
    plant.authority && tag(plant.authority),
    act && plant.authority === 'closed-loop' && button('Withdraw control', () => act(WITHDRAW), 'primary'),
    element('p', 'quiet', about),
  ];
}

function staleNotice(plant) {
  const why = plant.reading_age_s === null
    ? 'No reading has arrived yet.'
    : `No good value of ${plant.missing.join(', ')}. The last reading is ${duration(plant.reading_age_s)} old.`;
  return plant.stale && element('p', 'stale-data notice', `Stale data. ${why}`);
}

function figure(name, value, unit, note, tone = '') {
  return element('div', tone, element('span', 'quiet', name), element('strong', '', value), ` ${unit}`, element('span', 'quiet', note));
}

function figuresOf(plant) {
  const last = key => plant.history[key].at(-1);
  const doubt = (...signals) => (hasFailed(plant, ...signals) ? 'untrusted' : '');
  const sun = figure('Sun', number(last('sun_wm2')), 'W/m²', `clear sky ${number(last('clear_sky_wm2'))}`,
    doubt(plant.type === 'flat-plate' ? 'irradiance_wm2' : 'dni_wm2'));
  if (plant.type === 'weather station') return [sun];
  const flow = value => number(value, value < 100 ? 1 : 0);
  const overLimit = plant.limit_c !== null && plant.outlet_c >= plant.limit_c;
  const large = Math.abs(plant.heat_kw) >= 10000;
  const inlet = `inlet ${number(plant.inlet_c, 1)} °C`;
  return [
    figure('Outlet', number(plant.outlet_c, 1), '°C', plant.authority && `setpoint ${number(plant.setpoint_c, 1)}`, overLimit ? 'critical' : doubt('outlet_c')),
    figure('Flow', flow(last('flow_m3h')), 'm³/h', plant.authority && `command ${flow(last('command_m3h'))}`, doubt('flow_m3h')),
    sun,
    figure('Heat', number(large ? plant.heat_kw / 1000 : plant.heat_kw), large ? 'MW' : 'kW',
      plant.focus !== null && plant.focus < 0.995 ? `${number(100 * plant.focus)}% in focus` : inlet, doubt('inlet_c', 'outlet_c', 'flow_m3h')),
  ];
}

/** The tabs of a card. A panel is drawn from the plant and from `act`, which is false for a viewer. */
const PANELS = [
  { name: 'Trends' },
  { name: 'Control', shown: plant => plant.type !== 'weather station', draw: controlOf },
  { name: 'Cleaning', shown: plant => 'cleaning' in plant, draw: cleaningOf },
  { name: 'Energy', shown: plant => plant.type !== 'weather station', draw: energyOf },
  { name: 'Logbook', draw: logbookOf },
];

function tabsOf(plant, panels, chosen, choose) {
  const shown = panels.filter(panel => panel.shown?.(plant) ?? true);
  return shown.map(panel => button(panel.name, () => choose(panel), '', {
    role: 'tab', id: `${panel.body.id}-tab`, 'data-key': panel.name, 'aria-controls': panel.body.id,
    'aria-selected': String(panel === chosen), tabindex: panel === chosen ? 0 : -1,
  }));
}

/** The arrow keys move between tabs, as the ARIA pattern has it. */
function moveTab(event) {
  const tabs = [...event.currentTarget.children];
  const at = tabs.indexOf(event.target);
  const to = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  const tab = tabs.at(to % tabs.length);
  tab.click();
  tab.focus();
}

/** Adds an empty card to an element. */
function addCard(parent, plant) {
  const [title, figures, faults, summary] = ['title', 'figures', 'faults', 'summary'].map(name => element('div', name));
  const answer = having({ role: 'status' }, element('p', 'answer'));
  const tabs = having({ role: 'tablist', 'aria-label': `Views of ${plant.id}`, onkeydown: moveTab }, element('div'));
  const panels = PANELS.map(panel => {
    const id = `${plant.id}:${panel.name}`;
    return { ...panel, body: having({ id, role: 'tabpanel', 'aria-label': `${panel.name} of ${plant.id}`, tabindex: 0 }, element('div')) };
  });
  const card = having({ 'data-plant': plant.id },
    element('article', '', title, figures, faults, summary, tabs, ...panels.map(panel => panel.body), answer));
  parent.append(card);
  const charts = addCharts(panels[0].body, plant);
  const send = sender(plant.id, answer);
  let chosen = panels.find(panel => panel.name.toLowerCase() === query.get('tab') && (panel.shown?.(plant) ?? true)) ?? panels[0];

  function draw(latest, hours) {
    const act = isOperator() && send;
    card.classList.toggle('stale', latest.stale);
    fill(title, ...titleOf(latest, act));
    fill(figures, ...figuresOf(latest));
    fill(summary, staleNotice(latest), ...reasonOf(latest), sensorsOf(latest), ...alarmsOf(latest, act));
    fill(faults, ...faultsOf(latest, act));
    fill(tabs, ...tabsOf(latest, panels, chosen, panel => {
      chosen = panel;
      draw(latest, hours);
    }));
    panels.forEach(panel => {
      panel.body.hidden = panel !== chosen;
      if (panel.draw && (panel.shown?.(latest) ?? true)) fill(panel.body, ...panel.draw(latest, act));
    });
    charts.draw(latest, hours);
  }

  return {
    draw,
    remove() {
      charts.remove();
      card.remove();
    },
  };
}
