// A plant's three charts, which share one time axis: the past hours and the hour ahead.

const LONGEST_JOINED_GAP_S = 3600;
const SHORTEST_SPAN_S = 5400;
const LOWER_EDGE = 'lower edge';

const colour = name => () => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
const line = (key, label, shade, more) => ({ key, label, stroke: colour(shade), width: 1.5, points: { show: false }, ...more });
const edge = (key, label, shade) => line(key, label, shade, { width: 0 });

const CHARTS = [
  {
    title: 'Outlet', unit: '°C', height: 180, decimals: 1,
    series: [
      line('outlet_c', 'Measured', 'ink', { width: 2 }),
      line('ahead_c', 'Predicted', 'ink', { dash: [2, 3] }),
      edge('ahead_high_c', '90% band', 'ahead'),
      edge('ahead_low_c', LOWER_EDGE, 'ahead'),
      edge('high_c', '10 min earlier', 'band'),
      edge('low_c', LOWER_EDGE, 'band'),
      line('setpoint_c', 'Setpoint', 'quiet', { width: 1, dash: [7, 5] }),
      line('limit_c', 'Limit', 'faint', { width: 1 }),
    ],
    bands: [{ series: [3, 4], fill: colour('ahead') }, { series: [5, 6], fill: colour('band') }],
    range: temperatureRange,
  },
  {
    title: 'Flow', unit: 'm³/h', height: 95, decimals: 1,
    series: [line('flow_m3h', 'Measured', 'ink'), line('command_m3h', 'Commanded', 'faint', { dash: [5, 3] })],
    range: (chart, min, max) => [0, Math.max(1, max * 1.1)],
  },
  {
    title: 'Sun', unit: 'W/m²', height: 95, decimals: 0,
    series: [line('sun_wm2', 'Measured', 'ink', { fill: colour('band') }), line('clear_sky_wm2', 'Clear sky', 'faint', { dash: [5, 3] })],
    range: (chart, min, max) => [0, Math.max(100, max * 1.1)],
  },
];

/** Fits the lines and not the bands, which can be very wide at an hour ahead. */
function temperatureRange(chart) {
  const values = chart.data.filter((column, i) => i > 0 && chart.series[i].width > 0).flat().filter(Number.isFinite);
  if (values.length === 0) return [0, 100];
  const [min, max] = [Math.min(...values), Math.max(...values)];
  const margin = Math.max(4, (max - min) * 0.08);
  return [min - margin, max + margin];
}

/** One object an instant, timed in seconds of the plant's local time. */
function chartRows(plant, hours) {
  const { time_ms, ...columns } = plant.history;
  const rows = [];
  time_ms.forEach((timeMs, i) => {
    if (time_ms.at(-1) - timeMs > hours * 3600000) return;
    const time = timeMs / 1000 + plant.utc_offset_s;
    if (rows.length > 0 && time - rows.at(-1).time > LONGEST_JOINED_GAP_S) rows.push({ time: time - 1 });
    const values = Object.entries(columns).map(([key, column]) => [key, column[i]]);
    rows.push({ time, limit_c: plant.limit_c, ...Object.fromEntries(values) });
  });
  const now = rows.at(-1);
  const ahead = plant.ahead;
  if (now && ahead.minutes.length > 0) {
    if (!hasFailed(plant, 'outlet_c')) now.ahead_c = now.ahead_low_c = now.ahead_high_c = now.outlet_c;
    rows.push(...ahead.minutes.map((minutes, i) => ({
      time: now.time + 60 * minutes, setpoint_c: plant.setpoint_c, limit_c: plant.limit_c,
      ahead_c: ahead.outlet_c[i], ahead_low_c: ahead.low_c[i], ahead_high_c: ahead.high_c[i],
    })));
  }
  return rows;
}

function chartOptions(spec, plantId) {
  const axis = { stroke: colour('quiet'), font: '11px system-ui', ticks: { show: false }, grid: { stroke: colour('grid'), width: 1 } };
  const clock = seconds => new Date(seconds * 1000).toISOString().slice(11, 16);
  return {
    width: 300, height: spec.height, padding: [6, 18, 0, 0], bands: spec.bands,
    tzDate: seconds => uPlot.tzDate(new Date(seconds * 1000), 'Etc/UTC'),
    cursor: { y: false, drag: { x: false }, points: { show: false }, sync: { key: plantId } },
    scales: {
      x: { range: (chart, min, max) => [Math.min(min, max - SHORTEST_SPAN_S), max] },
      y: { range: spec.range },
    },
    axes: [
      { ...axis, size: 24, space: 60, values: (chart, times) => times.map(clock) },
      { ...axis, size: 44, space: 24, values: (chart, values) => values.map(value => number(value, Number.isInteger(value) ? 0 : 1)) },
    ],
    series: [
      { label: '', value: (chart, time) => (time === null ? '' : clock(time)) },
      ...spec.series.map(series => ({ ...series, value: (chart, value) => (value === null ? '' : number(value, spec.decimals)) })),
    ],
  };
}

/** Makes the legend's markers look like what they stand for. */
function styleLegend(chart) {
  chart.root.querySelectorAll('.u-series').forEach((entry, i) => {
    const series = chart.series[i];
    const marker = entry.querySelector('.u-marker');
    entry.querySelector('th').hidden = i === 0 || series.label === LOWER_EDGE;
    if (i === 0) return;
    const shade = series.stroke(chart, i);
    marker.classList.toggle('fill', series.width === 0);
    marker.style.background = series.width === 0 ? shade : 'none';
    marker.style.borderTop = `2px ${series.dash ? 'dashed' : 'solid'} ${shade}`;
  });
}

/** Adds the charts to an element, and returns the function that draws a plant on them. */
function addCharts(parent, plant) {
  const specs = plant.type === 'weather station' ? CHARTS.slice(-1) : CHARTS;
  const charts = specs.map(spec => {
    const box = element('div', 'chart');
    parent.append(heading(spec.title, spec.unit), box);
    const chart = new uPlot(chartOptions(spec, plant.id), [[], ...spec.series.map(() => [])], box);
    const fit = () => box.clientWidth > 0 && chart.setSize({ width: box.clientWidth, height: spec.height });
    having({ role: 'img', 'aria-label': `Chart: ${spec.title} in ${spec.unit}` }, chart.root.querySelector('canvas'));
    chart.root.querySelector('.u-legend').setAttribute('role', 'presentation');
    new ResizeObserver(() => requestAnimationFrame(fit)).observe(box);
    fit();
    return chart;
  });
  return {
    draw(latest, hours) {
      const rows = chartRows(latest, hours);
      charts.forEach((chart, i) => {
        const keys = ['time', ...specs[i].series.map(series => series.key)];
        chart.setData(keys.map(key => rows.map(row => row[key] ?? null)));
        styleLegend(chart);
      });
    },
    remove: () => charts.forEach(chart => chart.destroy()),
  };
}
