// Levels: each lesson's coverage, and its text with the harder words marked.

const LEVEL_STYLES = 5; // The classes level-1 to level-5 of the style sheet.
const CUT_SHORT = "The page holds only this much of the lesson. For all of it, make a report of fewer files.";

/** Returns the class of a level. Many levels share the styles, and their labels tell them apart. */
function levelClass(levels, level) {
  const place = levels.indexOf(level);
  if (place < 0) return level; // "name" or "off-list"
  return `level-${Math.ceil(place * Math.min(LEVEL_STYLES / (levels.length - 1 || 1), 1))}`;
}

function gradedWord(levels, text, reading) {
  const [level, lemma, tag] = reading;
  const label = level === "name" ? {} : { "data-label": level === "off-list" ? "off" : level };
  const attributes = { class: levelClass(levels, level), role: "button", tabindex: -1, ...label };
  const word = html("span", { ...attributes, title: `${lemma} · ${tag} · ${level}` }, html("span", {}, text));
  word.onclick = word.onfocus = () => showReading(text, reading);
  return word;
}

function showReading(text, [level, lemma, tag, ...others]) {
  byId("level-word").replaceChildren(
    html("div", {}, html("b", {}, text), ` lemma ${lemma} · ${level}`),
    ...tagNames([tag]),
    ...(others.length ? [html("span", { class: "muted" }, "Elsewhere it may be"), ...tagNames(others)] : []),
  );
}

function showCoverage({ levels, lessons, has_known }) {
  const rows = lessons.map((lesson) => ({ ...lesson, ...lesson.coverage }));
  const order = [...levels, `above ${levels.at(-1)}`, ""];
  new Table("coverage", rows, [
    { label: "Lesson", key: "name" },
    ...levels.map((level, i) => ({ label: `To ${level}`, key: i, digits: 1 })),
    { label: "95% at", key: "level_95", order },
    { label: "98% at", key: "level_98", order },
    ...(has_known ? [{ label: "Known or names", key: "known", digits: 1 }] : []),
    { label: has_known ? "Known, met or names" : "Met before, or names", key: "met", digits: 1 },
  ]);
}

function showLevels(english) {
  const { levels, texts } = english;
  const readings = texts.flatMap((text) => text.readings);
  const [lesson, above, box] = [byId("level-lesson"), byId("level-above"), byId("level-text")];
  lesson.append(...texts.map((text) => html("option", { value: text.lesson }, text.lesson)));
  above.append(...levels.map((level) => html("option", { value: level }, level)));
  const draw = () => {
    const text = texts[lesson.selectedIndex];
    const easy = levels.slice(0, above.selectedIndex + 1);
    const marked = [...levels.slice(easy.length), "off-list", "name"];
    const key = marked.map((level) => html("span", { class: levelClass(levels, level) }, html("span", {}, level)));
    const word = (written, reading) => (easy.includes(reading[0]) ? written : gradedWord(levels, written, reading));
    byId("level-key").replaceChildren(...key);
    byId("level-title").replaceChildren(text.lesson, " ", html("small", {}, `words above ${above.value} are marked`));
    byId("level-word").replaceChildren(html("span", { class: "muted" }, "Choose a marked word to see its tag."));
    box.replaceChildren();
    for (const run of text.runs) box.append(typeof run === "string" ? run : word(run[0], readings[run[1]]));
    if (!text.whole) box.append(html("p", { class: "muted" }, CUT_SHORT));
    box.querySelector("[role=button]")?.setAttribute("tabindex", 0);
  };
  keepValue(lesson, draw);
  keepValue(above, draw);
  moveByArrows(box, "[role=button]");
  showCoverage(english);
  if (texts.length) draw();

  // The browser's own command prints the lesson too.
  byId("print-lesson").onclick = () => print();
  byId("print-all").onclick = () => {
    document.body.classList.remove("prints-lesson");
    print();
  };
  addEventListener("afterprint", () => document.body.classList.add("prints-lesson"));
}
