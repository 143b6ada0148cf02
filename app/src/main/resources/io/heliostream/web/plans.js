// The crew's view of cleaning, the day-ahead plan and the yield.

const HIGHEST_CLEANLINESS_PERCENT = 105;
const YIELD_BASES = { meter: 'MWh, by the meter', heat: 'MWh of heat', dni: 'kWh/m² of direct sun' };

const energy = value => number(value, Math.abs(value) < 100 ? 1 : 0);

function orderOf({ order, pending, cleanliness }, act) {
  if (!order) return [element('p', '', 'No cleaning order yet.')];
  const task = section => having({ 'data-key': section }, element('div', 'task',
    element('span', '', element('b', '', `Section ${section}`), element('span', 'quiet', `${number(100 * cleanliness[section], 1)}% clean`)),
    !pending.includes(section) ? '✓ Cleaned'
      : act ? button('Mark cleaned', () => act({ action: 'cleaned', sections: [section] }), '', { 'aria-label': `Mark cleaned: section ${section}` })
        : 'To clean'));
  return [element('p', '', `Night before ${order.date}. ${order.message}`), element('div', 'tasks', ...order.clean.map(task))];
}

function cleanlinessOf({ cleanliness, pending }, act) {
  const last = cleanliness.length - 1;
  const tiles = cleanliness.map((value, section) => element('div', pending.includes(section) ? 'section ordered' : 'section',
    element('span', 'quiet', String(section)), number(100 * value, 1)));
  const send = async filled => {
    const { section, percent } = filled.elements;
    const sections = cleanliness.map((value, i) => (i === section.valueAsNumber ? percent.valueAsNumber / 100 : null));
    if (await act({ sections }, 'cleanliness')) filled.reset();
  };
  return [
    element('div', 'sections', ...tiles),
    act && form(send,
      input('Section', { name: 'section', min: 0, max: last }),
      // A reading below 10 is surely a share, typed in place of a percentage.
      input('Measured, %', { name: 'percent', min: 10, max: HIGHEST_CLEANLINESS_PERCENT, step: 'any' }),
      element('button', '', 'Save reading')),
  ];
}

function trucksOf({ trucks, max_sections, next_date, at, cleanliness }, act) {
  const send = ({ elements }) => act({ action: 'trucks', date: elements.date.value, max_sections: elements.sections.valueAsNumber });
  return [
    element('p', '', `Up to ${count(max_sections, 'section')} can be cleaned in a night. The next order comes at ${at}. The one above does not change.`),
    ...Object.entries(trucks).map(([date, most]) => element('p', '', element('b', '', `Night before ${date}: up to ${count(most, 'section')}.`))),
    act && form(send,
      input('Night before', { name: 'date', type: 'date', min: next_date, value: next_date }),
      input('Sections possible', { name: 'sections', min: 0, max: cleanliness.length, value: Math.max(0, max_sections - 1) }),
      element('button', '', 'Report a truck out')),
  ];
}

function cleaningOf({ cleaning }, act) {
  return [
    element('div', '', heading('Cleaning order'), ...orderOf(cleaning, act)),
    element('div', '', heading('Cleanliness', '% by section; those still to clean are outlined'), ...cleanlinessOf(cleaning, act)),
    element('div', '', heading('Trucks'), ...trucksOf(cleaning, act)),
  ];
}

/** A bar for each hour's median, under a lighter one for its 90th percentile. */
function hourBars(plant, hours) {
  const top = Math.max(...hours.map(hour => hour.high_mwh), 1e-9);
  const bar = (classes, mwh) => having({ style: `height:${(100 * mwh / top).toFixed(1)}%` }, element('i', classes));
  const clock = hour => localTime(plant, hour.from).slice(-5);
  const bars = hours.map(hour => having(
    { title: `${clock(hour)}: ${energy(hour.heat_mwh)} MWh (${energy(hour.low_mwh)} to ${energy(hour.high_mwh)})` },
    element('div', '', bar('range', hour.high_mwh), bar('', hour.heat_mwh))));
  return [
    element('p', 'quiet', `By the hour: the median, and in light grey the high estimate. The top is ${energy(top)} MWh.`),
    having({ role: 'img', 'aria-label': 'Chart: planned heat by the hour' }, element('div', 'bars', ...bars)),
    element('div', 'hours quiet', ...hours.filter((hour, i) => i % 6 === 0).map(hour => element('span', '', clock(hour)))),
  ];
}

function dayAheadOf(plant) {
  const { day_ahead: plan, review } = plant;
  if (!plan) return [element('p', '', 'No plan yet. One is made each day.')];
  return [
    element('p', '', plan.message),
    ...hourBars(plant, plan.hours),
    table(['24 hours from', 'Low', 'Median', 'High'],
      plan.days.map(day => [localTime(plant, day.from, true), ...[day.low_mwh, day.heat_mwh, day.high_mwh].map(energy)])),
    review && element('p', 'calm', `The plan before said ${energy(review.planned_mwh)} MWh, and ${energy(review.measured_mwh)} MWh were measured.`),
  ];
}

function yieldOf(totals) {
  const row = (name, { actual, expected }) => [name, energy(actual), energy(expected), expected > 0 ? `${number(100 * actual / expected)}%` : '–'];
  return table(['So far', 'Actual', 'Expected', 'Ratio'], [row('Today', totals.day), row('This month', totals.month), row('This year', totals.year)]);
}

function powerCheckOf(check) {
  if (!check) return element('p', '', 'No result yet. One comes after each hour of daylight.');
  return element('p', '', 'ratio' in check && tag(`${number(100 * check.ratio, 1)}%`, check.met === false ? 'low' : ''), ' ', check.message);
}

function energyOf(plant) {
  return [
    heading('Day-ahead plan', 'MWh of heat'),
    ...dayAheadOf(plant),
    heading('Yield', plant.yield && YIELD_BASES[plant.yield.basis]),
    plant.yield ? yieldOf(plant.yield) : element('p', '', 'The site file names no yield_model for this plant.'),
    heading('Power check', 'measured over estimated power'),
    powerCheckOf(plant.power_check),
  ];
}
