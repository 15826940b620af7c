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

/** Returns a line of text after its name. */
const said = (name, ...content) => html("p", {}, html("span", { class: "muted" }, name, " "), content);

/** On a narrow screen a panel is under its list, and may be out of sight. */
function bringIntoView(panel) {
  const title = panel.firstChild;
  if (title.getBoundingClientRect().bottom > innerHeight) title.scrollIntoView({ block: "center" });
}

/** Returns tags such as NOUN/NNS, each with what it means unless it is among those `explained`. */
function tagNames(names, explained = []) {
  return names.map((name) => {
    const meaning = !explained.includes(name) && report.tag_key[name];
    return html("div", {}, html("code", {}, name), meaning ? html("small", {}, " ", meaning) : "");
  });
}

/** Makes the buttons in a container one tab stop, in which the arrow keys move. */
function moveByArrows(container, selector) {
  const steps = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1, Home: -Infinity, End: Infinity };
  container.addEventListener("keydown", (event) => {
    if (!(event.key in steps) || !event.target.matches(selector)) return;
    const buttons = [...container.querySelectorAll(selector)];
    const place = buttons.indexOf(event.target) + steps[event.key];
    buttons[Math.max(Math.min(place, buttons.length - 1), 0)].focus();
    event.preventDefault();
  });
  container.addEventListener("focusin", (event) => {
    if (!event.target.matches(selector)) return;
    container.querySelector(`${selector}[tabindex="0"]`)?.setAttribute("tabindex", -1);
    event.target.tabIndex = 0;
  });
}
