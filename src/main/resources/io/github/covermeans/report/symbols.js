// The marks that the map and its legend share.

function trace(pen, points) {
  points.forEach(([x, y], at) => (at === 0 ? pen.moveTo(x, y) : pen.lineTo(x, y)));
}

function stroke(pen, colour, width) {
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.stroke();
}

function fill(pen, colour, rule = "nonzero") {
  pen.fillStyle = colour;
  pen.fill(rule);
}

function circle(pen, x, y, radius) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
}

/** Text with a white halo, legible over any mark. */
function label(pen, text, x, y, { align = "left", colour = MUTED, font = "11px" } = {}) {
  pen.font = `${font} ${FONT_FAMILY}`;
  Object.assign(pen, { textAlign: align, textBaseline: "middle", lineJoin: "round", lineWidth: 3 });
  Object.assign(pen, { strokeStyle: "#ffffffe0", fillStyle: colour });
  pen.strokeText(text, x, y);
  pen.fillText(text, x, y);
}

const SYMBOLS = {
  poi(pen, x, y, size, colour) {
    circle(pen, x, y, size);
    fill(pen, colour);
    if (size >= 2.5) stroke(pen, "#1c253050", 0.6);
  },
  zero(pen, x, y, size) {
    pen.beginPath();
    trace(pen, [[x - size, y - size], [x + size, y + size]]);
    trace(pen, [[x - size, y + size], [x + size, y - size]]);
    stroke(pen, MUTED, size >= 2.5 ? 1.2 : 0.7);
  },
  uncovered(pen, x, y, size) {
    pen.beginPath();
    trace(pen, [[x, y - 1.3 * size], [x + 1.2 * size, y + 0.9 * size], [x - 1.2 * size, y + 0.9 * size]]);
    pen.closePath();
    stroke(pen, "#fff", 2);
    fill(pen, "#000");
  },
  hold(pen, x, y, size) {
    circle(pen, x, y, size);
    stroke(pen, "#d55e00", 2.2);
  },
  start(pen, x, y, size, colour) {
    pen.beginPath();
    pen.rect(x - size, y - size, 2 * size, 2 * size);
    fill(pen, "#fff");
    stroke(pen, colour, size >= 3 ? 1.8 : 1);
  },
  agent(pen, x, y, size, colour) {
    pen.beginPath();
    trace(pen, [[x, y - size], [x + size, y], [x, y + size], [x - size, y]]);
    pen.closePath();
    if (size >= 5) stroke(pen, "#fff", 4.5);
    fill(pen, colour);
    stroke(pen, INK, size >= 5 ? 1.5 : 1);
  },
  failed(pen, x, y, size) {
    SYMBOLS.agent(pen, x, y, size, "#fff");
    SYMBOLS.zero(pen, x, y, 0.8 * size);
  },
  site(pen, x, y, size) {
    circle(pen, x, y, size);
    stroke(pen, "#5b6775c0", size >= 4 ? 1.2 : 0.7);
  },
  origin(pen, x, y, size) {
    circle(pen, x, y, size);
    fill(pen, "#fff");
    stroke(pen, ROUTE_COLOUR, size >= 3 ? 1.8 : 1);
  },
  route(pen, x, y, size) {
    pen.beginPath();
    trace(pen, [[x - size, y], [x + 2 * size, y]]);
    stroke(pen, ROUTE_COLOUR, 1.6);
    SYMBOLS.origin(pen, x - size, y, size);
  },
  polygon(pen, x, y, size, style) {
    pen.beginPath();
    pen.rect(x - size, y - size, 2 * size, 2 * size);
    fill(pen, style.fill);
    stroke(pen, style.outline, 1.2);
  },
  range(pen, x, y, size, colour) {
    circle(pen, x, y, size);
    fill(pen, colour + "10");
    stroke(pen, colour, 1.2);
  },
};
