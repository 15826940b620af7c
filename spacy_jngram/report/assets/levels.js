// Levels: each lesson's coverage, and its text with the harder words marked.

const LEVEL_STYLES = 5; // The classes level-1 to level-5 of the style sheet.

/** Returns the class of a level. Many levels share the styles, and their labels tell them apart. */
function levelClass(levels, level) {
  const place = levels.indexOf(level);
  if (place < 0) return level; // "name" or "off-list"
  return `level-${Math.ceil(place * Math.min(LEVEL_STYLES / (levels.length - 1 || 1), 1))}`;
}

function gradedWord(levels, [text, level, lemma, pos]) {
  const title = `${lemma} · ${pos} · ${level}`;
  const label = level === "name" ? {} : { "data-label": level === "off-list" ? "off" : level };
  return html("span", { class: levelClass(levels, level), title, ...label }, html("span", {}, text));
}

function showCoverage({ levels, lessons, has_known }) {
  const rows = lessons.map((lesson) => ({ ...lesson, ...lesson.coverage }));
  new Table("coverage", rows, [
    { label: "Lesson", key: "name" },
    ...levels.map((level, i) => ({ label: `To ${level}`, key: i, digits: 1 })),
    { label: "95% at", key: "level_95" },
    { label: "98% at", key: "level_98" },
    ...(has_known ? [{ label: "Known or names", key: "known", digits: 1 }] : []),
    { label: has_known ? "Known, met or names" : "Met before, or names", key: "met", digits: 1 },
  ]);
}

function showLevels(english) {
  const { levels, texts } = english;
  const [lesson, above] = [byId("level-lesson"), byId("level-above")];
  lesson.append(...texts.map((text) => html("option", {}, text.lesson)));
  above.append(...levels.map((level) => html("option", {}, level)));
  const draw = () => {
    const text = texts[lesson.selectedIndex];
    const easy = levels.slice(0, above.selectedIndex + 1);
    const marked = [...levels.slice(easy.length), "off-list", "name"];
    const key = marked.map((level) => html("span", { class: levelClass(levels, level) }, html("span", {}, level)));
    const run = (each) =>
      typeof each === "string" ? each : easy.includes(each[1]) ? each[0] : gradedWord(levels, each);
    byId("level-key").replaceChildren(...key);
    const box = byId("level-text");
    box.replaceChildren();
    for (const each of text.runs) box.append(run(each));
    if (!text.whole) box.append(html("p", { class: "muted" }, "The page holds only this much of the lesson."));
  };
  lesson.onchange = above.onchange = draw;
  showCoverage(english);
  if (texts.length) draw();
}
