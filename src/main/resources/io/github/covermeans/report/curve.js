// What each further agent buys: one quantity against the number of agents.

function showCurve({ quantity, first, values }) {
  byId("curve").hidden = false;
  const container = byId("curve-chart");
  const counts = values.map((_, at) => first + at);
  const unit = unitFor(values);
  const size = () => ({ width: container.clientWidth, height: 220 });
  const options = {
    ...size(),
    padding: [8, 14, 0, 0],
    series: [
      { label: "Agents" },
      { label: quantity, stroke: PALETTE[0], width: 2, value: (_, value) => (value === null ? "" : formatNumber(value * unit, 6)) },
    ],
    scales: { x: { time: false, range: [first - 0.5, counts.at(-1) + 0.5] } },
    axes: [{ ...countAxis(), label: "Agents" }, valueAxis(quantity, unit)],
    cursor: { y: false, drag: { x: false } },
  };
  const chart = new uPlot(options, [counts, values.map((value) => value / unit)], container);
  window.addEventListener("resize", () => chart.setSize(size()));
}
