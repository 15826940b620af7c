// Line and bar charts in SVG. They are drawn at the width they get, so text keeps its size.

const MARGIN = { top: 22, right: 10, bottom: 26 };
const LABEL_GAP = 12;
const MOST_VALUES_WRITTEN = 12;

/** Returns round values that span those given. */
function axisTicks(lowest, highest) {
  const rough = Math.max((highest - lowest) / 5, 1);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
  const first = Math.floor(lowest / step);
  const steps = Math.max(Math.ceil(highest / step) - first, 1);
  return Array.from({ length: steps + 1 }, (_, i) => (first + i) * step);
}

/** Estimates the pixels that a label takes; a CJK character is twice as wide as a letter. */
const labelWidth = (text) => [...text].reduce((sum, char) => sum + (char > "\u2e7f" ? 12 : 6.5), 0);

/** Drops characters from the middle of a label until it fits. */
function shortened(text, room) {
  const chars = [...text];
  if (labelWidth(text) <= room) return text;
  while (chars.length > 2 && labelWidth(chars.join("")) + 12 > room) {
    chars.splice(chars.length >> 1, 1);
  }
  chars.splice(chars.length >> 1, 0, "…");
  return chars.join("");
}

function chartFrame({ labels, series, height, fromZero }, width) {
  const values = series.flatMap((each) => each.values);
  const ticks = axisTicks(fromZero ? 0 : Math.min(...values), Math.max(...values));
  const left = 12 + labelWidth(number(ticks.at(-1)));
  const band = (width - left - MARGIN.right) / labels.length;
  const floor = height - MARGIN.bottom;
  const x = (i) => left + band * (i + 0.5);
  const y = (value) => floor - ((floor - MARGIN.top) * (value - ticks[0])) / (ticks.at(-1) - ticks[0]);
  const every = Math.ceil(Math.min(Math.max(...labels.map(labelWidth)) + LABEL_GAP, 90) / band);
  const grid = ticks.flatMap((tick) => [
    svg("line", { x1: left, x2: width - MARGIN.right, y1: y(tick), y2: y(tick), class: "grid" }),
    svg("text", { x: left - 6, y: y(tick) + 4, class: "tick" }, number(tick)),
  ]);
  const names = labels
    .map((label, i) => svg("text", { x: x(i), y: floor + 18 }, shortened(label, band * every - LABEL_GAP)))
    .filter((_, i) => i % every === every >> 1 && i + (every - 1) / 2 < labels.length);
  return { x, y, band, floor, nodes: [...grid, ...names] };
}

function chartSeries({ labels, bars, digits, faint }, { name, values }, place, frame) {
  const { x, y, band, floor } = frame;
  const thickness = Math.min(0.7 * band, 56);
  const marks = values.map((value, i) => {
    const tip = svg("title", {}, `${name}, ${labels[i]}: ${number(value, digits)}`);
    if (!bars) return svg("circle", { cx: x(i), cy: y(value), r: Math.min(4, band / 2) }, tip);
    const box = { x: x(i) - thickness / 2, y: y(value), width: thickness, height: floor - y(value) };
    return svg("rect", { ...box, rx: 2, class: faint?.[i] ? "faint" : "" }, tip);
  });
  const points = values.map((value, i) => `${x(i)},${y(value)}`).join(" ");
  return svg("g", { class: `series-${place}` }, bars ? [] : svg("polyline", { points }), marks);
}

function drawChart(chart, width) {
  const { title, series, height, digits } = chart;
  const frame = chartFrame(chart, width);
  const groups = series.map((each, place) => chartSeries(chart, each, place, frame));
  const isSparse = series.length === 1 && chart.labels.length <= MOST_VALUES_WRITTEN;
  const written = (isSparse ? series[0].values : []).map((value, i) =>
    svg("text", { x: frame.x(i), y: frame.y(value) - 8, class: "value" }, number(value, digits)),
  );
  const attributes = { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": title };
  return svg("svg", attributes, frame.nodes, groups, written);
}

/** Fills an element of the page with a chart of `series`, each {name, values}, over `labels`. */
function showChart(box, options) {
  const chart = { height: 230, digits: 0, fromZero: true, ...options };
  const picture = html("div", { lang: report.lang });
  const keys = chart.series.map(({ name }, i) => html("span", { class: `series-${i}` }, name));
  box.replaceChildren(picture, keys.length > 1 ? html("p", { class: "legend" }, keys) : "");
  const draw = () => picture.replaceChildren(drawChart(chart, picture.clientWidth || 300));
  draw();
  new ResizeObserver(() => requestAnimationFrame(draw)).observe(picture);
}
