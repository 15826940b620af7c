// The scripts are joined into one module. Text reaches the page only as text nodes and attributes.

const report = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);

/** Returns a number with thousands separators and a fixed number of decimals. */
function number(value, digits = 0) {
  return value.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.flat());
  return node;
}

function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** Returns corpus text, marked with its language so that it gets the right glyphs. */
const quoted = (text) => html("span", { lang: report.lang }, text);

const heading = (text, remark = "") => html("h4", {}, text, " ", html("small", {}, remark));

/** Makes the buttons in a container one tab stop, in which the arrow keys move. */
function moveByArrows(container, selector) {
  const steps = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 };
  container.addEventListener("keydown", (event) => {
    if (!(event.key in steps) || !event.target.matches(selector)) return;
    const buttons = [...container.querySelectorAll(selector)];
    buttons[buttons.indexOf(event.target) + steps[event.key]]?.focus();
    event.preventDefault();
  });
  container.addEventListener("focusin", (event) => {
    if (!event.target.matches(selector)) return;
    container.querySelector(`${selector}[tabindex="0"]`)?.setAttribute("tabindex", -1);
    event.target.tabIndex = 0;
  });
}
