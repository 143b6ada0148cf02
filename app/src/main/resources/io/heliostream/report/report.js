// Draws each chart from the JSON beside it. uPlot supplies axes, legend, cursor and zoom. The shapes
// are traced here from each series' own samples, since uPlot expects all series to share one x.
"use strict";
(() => {
  // Okabe and Ito's palette, which colour-blind readers can tell apart.
  const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#444444"];
  const INK = "#5a6575";
  const HEIGHT = 300;
  const LONGEST_MARGIN_LABEL = 20;
  const timeCharts = [];
  const figures = [...document.querySelectorAll(".chart")];
  const specs = figures.map((figure) => JSON.parse(figure.querySelector("script").textContent));
  const colours = assignColours(specs);

  /** A chart's only band is grey, unless it shares its name with a line. */
  function isBackground(spec, s) {
    const related = spec.series.filter((other) => other.kind === "band" || other.name === s.name);
    return s.kind === "band" && related.length === 1;
  }

  /** One colour for each series name on the page. Names that meet in a chart get different ones. */
  function assignColours(all) {
    const charts = all.map((spec) => spec.series.filter((s) => !isBackground(spec, s)).map((s) => s.name));
    const byName = new Map();
    for (const name of new Set(charts.flat())) {
      const taken = charts.filter((names) => names.includes(name)).flat().map((other) => byName.get(other));
      byName.set(name, COLOURS.find((c) => !taken.includes(c)) ?? COLOURS[byName.size % COLOURS.length]);
    }
    return byName;
  }

  const number = (v) => (v == null ? "" : String(Number(v.toPrecision(6))));
  const moment = (ms) => (ms == null ? "" : new Date(ms).toISOString().slice(0, 19).replace("T", " "));
  const toX = (u, v) => u.valToPos(v, "x", true);
  const toY = (u, v) => u.valToPos(v, "y", true);

  /** The unbroken stretches of a series, as lists of indices. */
  function runs(s) {
    const all = [[]];
    s.y.forEach((y, i) => (y == null || s.low?.[i] === null ? all.push([]) : all.at(-1).push(i)));
    return all.filter((run) => run.length > 0);
  }

  function dot(path, x, y, radius) {
    path.moveTo(x + radius, y);
    path.arc(x, y, radius, 0, 2 * Math.PI);
  }

  const SHAPES = {
    line(u, s, path) {
      for (const run of runs(s)) {
        if (run.length === 1) dot(path, toX(u, s.x[run[0]]), toY(u, s.y[run[0]]), 1);
        run.forEach((i, n) => {
          path[n > 0 ? "lineTo" : "moveTo"](toX(u, s.x[i]), toY(u, s.y[i]));
        });
      }
    },
    band(u, s, path) {
      for (const run of runs(s)) {
        run.forEach((i, n) => path[n > 0 ? "lineTo" : "moveTo"](toX(u, s.x[i]), toY(u, s.y[i])));
        run.reverse().forEach((i) => path.lineTo(toX(u, s.x[i]), toY(u, s.low[i])));
        path.closePath();
      }
    },
    points(u, s, path) {
      const radius = (s.x.length > 500 ? 1.6 : 3.2) * devicePixelRatio;
      for (const i of runs(s).flat()) dot(path, toX(u, s.x[i]), toY(u, s.y[i]), radius);
    },
    bars(u, s, path, layout) {
      const group = 0.85 * (toX(u, s.x[0] + layout.pitch) - toX(u, s.x[0]));
      const width = group / layout.bars.length;
      const offset = layout.bars.indexOf(s) * width - group / 2;
      for (const i of runs(s).flat()) {
        const top = toY(u, s.y[i]);
        path.rect(toX(u, s.x[i]) + offset, top, Math.max(1, width), toY(u, 0) - top);
      }
    },
  };

  /** The span of x, and the distance between bars. */
  function layOut(spec, xs) {
    const bars = spec.series.filter((s) => s.kind === "bars");
    const steps = bars.flatMap((s) => s.x.slice(1).map((x, i) => x - s.x[i])).filter((d) => d > 0);
    const unit = spec.time ? 86400000 : 1;
    const pitch = steps.length > 0 ? steps.reduce((a, b) => Math.min(a, b)) : unit;
    const marks = spec.references.filter((r) => "x" in r).map((r) => r.x);
    const from = Math.min(xs[0], ...marks);
    const to = Math.max(xs.at(-1), ...marks);
    const scattered = !spec.time && spec.series.some((s) => s.kind === "points");
    const snug = bars.length > 0 || from === to || spec.categories;
    const margin = snug ? pitch / 2 : scattered ? (to - from) / 50 : 0;
    const span = [from - margin, to + margin];
    return { bars, pitch, span, view: span };
  }

  function yRange(u, spec, layout) {
    let [low, high] = layout.bars.length > 0 ? [0, 0] : [Infinity, -Infinity];
    const include = (y) => {
      if (y != null) [low, high] = [Math.min(low, y), Math.max(high, y)];
    };
    spec.references.forEach((r) => include(r.y));
    const [min, max] = layout.view;
    spec.series.forEach((s, n) =>
      s.x.forEach((x, i) => {
        if (u.series[n + 1].show && !(x < min || x > max)) [s.y[i], s.low?.[i]].forEach(include);
      }),
    );
    return low <= high ? uPlot.rangeNum(low, high, 0.08, true) : [0, 1];
  }

  /** A horizontal line's name stands in the right margin, clear of the data, unless it is long. */
  const inMargin = (r) => "y" in r && r.name.length <= LONGEST_MARGIN_LABEL;

  /** Time charts that are read one above the other all get the same margin. */
  function rightMargin(spec) {
    const labelled = (spec.time ? specs.filter((other) => other.time) : [spec]).flatMap((s) => s.references);
    return Math.max(25, ...labelled.filter(inMargin).map((r) => 10 + 6.5 * r.name.length));
  }

  function drawReferences(u, references) {
    const { ctx, bbox } = u;
    const px = devicePixelRatio;
    const [right, bottom, lineHeight] = [bbox.left + bbox.width, bbox.top + bbox.height, 14 * px];
    const placed = references
      .map((r) => ({ r, x: "y" in r ? bbox.left : toX(u, r.x), y: "y" in r ? toY(u, r.y) : bbox.top }))
      .filter(({ x, y }) => x >= bbox.left && x <= right && y >= bbox.top && y <= bottom)
      .sort((a, b) => a.y - b.y);
    ctx.save();
    Object.assign(ctx, { strokeStyle: INK, lineWidth: px });
    Object.assign(ctx, { font: `${12 * px}px sans-serif`, textAlign: "left", textBaseline: "middle" });
    ctx.setLineDash([5 * px, 4 * px]);
    for (const { r, x, y } of placed) {
      ctx.beginPath();
      ctx.moveTo(x, y);
      ctx.lineTo("y" in r ? right : x, "y" in r ? y : bottom);
      ctx.stroke();
    }
    const labels = [];
    for (const { r, x, y } of placed) {
      const width = ctx.measureText(r.name).width + 8 * px;
      const left = inMargin(r) ? right : Math.min(x + px, right - width);
      let middle = inMargin(r) ? y : y + 9 * px;
      const overlaps = (l) => left < l.left + l.width && l.left < left + width && Math.abs(l.middle - middle) < lineHeight;
      while (labels.some(overlaps)) middle += px;
      labels.push({ left, width, middle });
      ctx.fillStyle = "#ffffffd8";
      ctx.fillRect(left, middle - lineHeight / 2, width, lineHeight);
      ctx.fillStyle = "#1c2430";
      ctx.fillText(r.name, left + 4 * px, middle);
    }
    ctx.restore();
  }

  function seriesOptions(spec, layout, s) {
    const colour = isBackground(spec, s) ? INK : colours.get(s.name);
    const isLine = s.kind === "line";
    const opacity = { band: "38", points: "b0", bars: "d8" }[s.kind];
    return {
      label: s.name,
      stroke: colour,
      fill: isLine ? undefined : colour + opacity,
      width: !isLine ? 0 : s.x.length > 2000 ? 1 : 1.75,
      dash: s.dashed ? [7, 5] : undefined,
      points: { show: false },
      value: (u, v, n, i) => {
        const low = s.low && v != null ? number(s.low[s.x.indexOf(u.data[0][i])]) + " to " : "";
        return low + number(v);
      },
      paths: (u) => {
        const path = new Path2D();
        SHAPES[s.kind](u, s, path, layout);
        return isLine ? { stroke: path } : { fill: path };
      },
    };
  }

  /** A short label, with the date or the year below it where that changes. */
  function timeLabels(u, ticks, axis, space, step) {
    const DAY = 86400000;
    const [fine, coarse] =
      step >= 360 * DAY ? [[0, 4], [0, 0]]
      : step >= 28 * DAY ? [[0, 7], [0, 0]]
      : step >= DAY ? [[5, 10], [0, 4]]
      : [[11, step >= 60000 ? 16 : 19], [0, 10]];
    return ticks.map((tick, i) => {
      const below = moment(tick).slice(...coarse);
      const repeated = i > 0 && below === moment(ticks[i - 1]).slice(...coarse);
      return moment(tick).slice(...fine) + (repeated ? "" : "\n" + below);
    });
  }

  function axes(spec, width) {
    const common = { stroke: INK, grid: { stroke: "#edf0f4", width: 1 }, ticks: { show: false } };
    const numbers = (u, ticks) => ticks.map(number);
    const x = { ...common, label: spec.xLabel || undefined, labelSize: 18, size: 34, space: 70, values: numbers };
    if (spec.time) Object.assign(x, { values: timeLabels, size: 46, label: "Time, UTC" });
    if (spec.categories) {
      x.splits = () => spec.categories.map((name, i) => i);
      x.values = (u, ticks) => ticks.map((i) => spec.categories[i]);
      const longest = Math.max(...spec.categories.map((name) => name.length));
      const crowded = 7 * longest * spec.categories.length > width - 100;
      if (crowded) Object.assign(x, { rotate: 40, size: 30 + 4.5 * longest });
    }
    return [x, { ...common, label: spec.yLabel, labelSize: 18, size: 62, values: numbers }];
  }

  /** The nearest sample that a series has, for the legend. */
  function nearest(u, n, i) {
    for (let d = 0; d < 50; d++) {
      for (const j of [i - d, i + d]) if (u.data[n][j] !== undefined) return j;
    }
    return i;
  }

  function zoomOthers(source, [from, to]) {
    const { min, max } = source.scales.x;
    for (const { plot, span } of timeCharts) {
      const alike = Math.abs(span[0] - from) + Math.abs(span[1] - to) < (to - from) / 5;
      const differs = plot.scales.x.min !== min || plot.scales.x.max !== max;
      if (plot !== source && alike && differs) plot.setScale("x", { min, max });
    }
  }

  /** Series that share a name, such as a line and its points, share one legend entry. */
  function mergeLegend(plot, spec) {
    const rows = plot.root.querySelectorAll(".u-series");
    const first = (s) => spec.series.findIndex((other) => other.name === s.name);
    spec.series.forEach((s, n) => {
      if (first(s) < n) rows[n + 1].remove();
    });
    (plot.hooks.setSeries ??= []).push((u, changed, { show }) =>
      spec.series.forEach((s, n) => {
        if (show != null && first(s) + 1 === changed && first(s) < n) u.setSeries(n + 1, { show });
      }),
    );
  }

  function draw(figure, index) {
    const spec = specs[index];
    if (!spec.series.some((s) => s.y.some((y) => y != null))) {
      figure.append(Object.assign(document.createElement("p"), { textContent: "No data." }));
      return;
    }
    const data = uPlot.join(spec.series.map((s) => [s.x, s.y]));
    const layout = layOut(spec, data[0]);
    const whole = (min, max) => data[0].length === 1 || (min === data[0][0] && max === data[0].at(-1));
    const xText = (v) => (spec.time ? moment(v) : spec.categories ? (spec.categories[v] ?? "") : number(v));
    const size = () => ({ width: figure.clientWidth - 32, height: HEIGHT });
    const options = {
      ...size(),
      ms: 1,
      padding: [null, rightMargin(spec), null, null],
      tzDate: (ms) => uPlot.tzDate(new Date(ms), "Etc/UTC"),
      scales: {
        x: {
          time: Boolean(spec.time),
          // The y range is asked for before uPlot stores this one, so it is kept here too.
          range: (u, min, max) => (layout.view = whole(min, max) ? layout.span : [min, max]),
        },
        y: { range: (u) => spec.yRange ?? yRange(u, spec, layout) },
      },
      axes: axes(spec, size().width),
      cursor: { y: false, dataIdx: nearest },
      series: [
        { label: spec.xLabel || " ", value: (u, v) => xText(v) },
        ...spec.series.map((s) => seriesOptions(spec, layout, s)),
      ],
      hooks: { draw: [(u) => drawReferences(u, spec.references)] },
    };
    const plot = new uPlot(options, data, figure);
    mergeLegend(plot, spec);
    addEventListener("resize", () => plot.setSize(size()));
    if (spec.time) {
      timeCharts.push({ plot, span: layout.span });
      for (const gesture of ["mouseup", "dblclick"]) {
        plot.over.addEventListener(gesture, () => setTimeout(() => zoomOthers(plot, layout.span)));
      }
    }
  }

  figures.forEach(draw);
})();
