// Numbers and elements for display. Text enters the page only as text nodes, never as markup.

const byId = (id) => document.getElementById(id);

const FONT_FAMILY = getComputedStyle(document.body).fontFamily;

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

const formatCount = (count) => count.toLocaleString("en-US");

const counted = (count, noun) => `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;

function formatNumber(value, digits = 4) {
  if (value === null || !Number.isFinite(value)) return "∞";
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e7)) {
    return value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e");
  }
  return value.toLocaleString("en-US", { maximumSignificantDigits: digits });
}

/** A length in the scene's own unit, which is the metre on the Earth. */
function formatLength(length, geographic) {
  if (!geographic || !Number.isFinite(length)) return formatNumber(length);
  return length >= 1000 ? `${formatNumber(length / 1000)} km` : `${formatNumber(length)} m`;
}
