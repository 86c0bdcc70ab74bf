// The key to the marks that are on the maps now.

function legendEntry(symbol, size, colour, text) {
  const canvas = element("canvas", { width: 20 * devicePixelRatio, height: 20 * devicePixelRatio });
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  SYMBOLS[symbol](pen, 10, 10, size, colour);
  return element("span", {}, canvas, text);
}

function heatEntry() {
  const ramp = element("i", { className: "ramp" });
  ramp.style.background = `linear-gradient(to right, ${HEAT_STOPS})`;
  return element("span", {}, "membership 0", ramp, "1");
}

function showLegend(shots) {
  const any = (test) => shots.some(test);
  const isPicked = any((shot) => shot.agent >= 0);
  const entries = [
    isPicked ? heatEntry() : legendEntry("poi", 4, PALETTE[0], "PoI, in its strongest agent’s colour"),
    isPicked && legendEntry("zero", 3.2, null, "exactly 0"),
    any(({ pois }) => pois.isWeighted) && legendEntry("poi", 7, MUTED, "size: weight"),
    legendEntry("agent", 7, PALETTE[0], "agent"),
    legendEntry("start", 4, INK, "start"),
    any((shot) => shot.run.agents[0].radius < Infinity) && legendEntry("range", 8, PALETTE[0], "sensing range"),
    any((shot) => shot.holds?.length) && legendEntry("hold", 6, null, "holds it back"),
    any((shot) => shot.strongest.includes(-1)) && legendEntry("uncovered", 4, null, "uncovered"),
    any((shot) => shot.frame.positions.includes(null)) && legendEntry("failed", 7, null, "failed"),
  ];
  byId("legend").replaceChildren(...entries.filter(Boolean));
}
