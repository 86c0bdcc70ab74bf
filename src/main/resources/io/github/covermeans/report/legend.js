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

function showLegend(report, shots) {
  const any = (test) => shots.some(test);
  const isPicked = any((shot) => shot.agent >= 0);
  const isAssigned = any((shot) => shot.pois.serving);
  const hasHeights = report.floor !== undefined || report.ceiling !== undefined;
  const outside = [report.fence.length > 0 && "fence", hasHeights && "allowed heights"].filter(Boolean).join(" or ");
  const entries = [
    isPicked ? heatEntry() : legendEntry("poi", 4, PALETTE[0], `PoI, in ${isAssigned ? "the serving" : "its strongest"} agent’s colour`),
    isPicked && legendEntry("zero", 3.2, null, "exactly 0"),
    any(({ pois }) => pois.isWeighted) && legendEntry("poi", 7, MUTED, "size: weight"),
    legendEntry("agent", 7, PALETTE[0], "agent"),
    legendEntry("start", 4, INK, "start"),
    any((shot) => shot.run.agents[0].radius < Infinity) && legendEntry("range", 8, PALETTE[0], "sensing range"),
    any((shot) => shot.holds?.length) && legendEntry("hold", 6, null, "holds it back"),
    any((shot) => shot.owner.includes(-1)) && legendEntry("uncovered", 4, null, isAssigned ? "not served" : "uncovered"),
    any((shot) => shot.run.agents.some((_, agent) => absence(shot, agent) === "failed")) && legendEntry("failed", 7, null, "failed"),
    report.routes.size > 0 && legendEntry("route", 4, null, "route to the start"),
    report.sites && legendEntry("site", 6, null, "site"),
    report.area.length > 0 && legendEntry("polygon", 7, GROUND_STYLES.area, "area to cover"),
    report.zones.length > 0 && legendEntry("polygon", 7, GROUND_STYLES.zones, "keep-out zone"),
    outside && legendEntry("polygon", 7, GROUND_STYLES.fence, `outside the ${outside}`),
  ];
  byId("legend").replaceChildren(...entries.filter(Boolean));
}
