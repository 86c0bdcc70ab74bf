// J per round, one line a run.

const WHOLE_STEPS = Array.from({ length: 24 }, (_, at) => [1, 2, 5][at % 3] * 10 ** Math.floor(at / 3));

function plainAxis() {
  const font = `11px ${FONT_FAMILY}`;
  return { stroke: MUTED, font, labelFont: font, labelSize: 16, grid: { stroke: "#1c253012", width: 1 }, ticks: { show: false } };
}

const countAxis = () => ({ ...plainAxis(), size: 22, gap: 4, incrs: WHOLE_STEPS });

/** uPlot finds no ticks for very large or small values, so it is given them in units of a power of ten. */
const unitFor = (values) => 10 ** Math.floor(Math.log10(values.reduce((a, b) => Math.max(a, b ?? 0), 0) || 1));

function valueAxis(label, unit) {
  const values = (_, ticks) => ticks.map((tick) => formatNumber(tick * unit, 10));
  const size = (_, names) => 12 + 7 * Math.max(...(names ?? [""]).map((name) => name.length));
  return { ...plainAxis(), label, size, space: 26, values };
}

/** Draws the chart, and returns the function that moves its marker to a round. */
function objectiveChart(report, onRound) {
  const container = byId("chart");
  const length = Math.max(...report.runs.map((run) => run.objectives.length));
  const rounds = Array.from({ length }, (_, round) => round);
  const marker = element("div", { style: `position: absolute; height: 100%; border-left: 1px solid ${INK}` });
  let current = 0;
  const placeMarker = (chart) => (marker.style.left = `${chart.valToPos(current, "x")}px`);
  const size = () => ({ width: container.clientWidth, height: report.runs.length > 1 ? 165 : 150 });
  const series = report.runs.map((run, at) => ({
    label: run.name,
    stroke: PALETTE[at % PALETTE.length],
    width: 2,
    dash: run.agents[0].radius === Infinity && report.runs.length > 1 ? [6, 4] : undefined,
    points: { show: length === 1 },
  }));
  const unit = unitFor(report.runs.flatMap((run) => run.objectives));
  const options = {
    ...size(),
    padding: [8, 10, 0, 0],
    series: [{}, ...series],
    scales: { x: { time: false, range: [0, Math.max(1, length - 1)] } },
    axes: [countAxis(), valueAxis("Objective J", unit)],
    legend: { show: report.runs.length > 1, live: false },
    cursor: { y: false, drag: { x: false }, points: { show: false } },
    hooks: { draw: [placeMarker] },
  };
  const lines = report.runs.map(({ objectives }) => rounds.map((at) => (objectives[at] == null ? null : objectives[at] / unit)));
  const chart = new uPlot(options, [rounds, ...lines], container);
  chart.over.append(marker);
  chart.over.addEventListener("click", () => onRound(chart.cursor.idx ?? 0));
  window.addEventListener("resize", () => chart.setSize(size()));
  return (round) => {
    current = round;
    placeMarker(chart);
  };
}
