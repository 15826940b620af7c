// English lessons: their charts and their tagged sentences.

function showLessons(lessons) {
  const chart = (title, key) => ({
    title,
    labels: lessons.map((lesson) => lesson.name.replace(/\.txt$/, "")),
    series: [{ name: title, values: lessons.map((lesson) => lesson[key]) }],
  });
  showChart(byId("growth"), chart("Vocabulary growth", "vocabulary"));
  showChart(byId("density"), { ...chart("New-word density", "density"), bars: true, digits: 1 });
  new Table("lesson", lessons, [
    { label: "Lesson", key: "name" },
    { label: "Running words", key: "tokens", digits: 0 },
    { label: "Different", key: "types", digits: 0 },
    { label: "New", key: "fresh", digits: 0 },
    { label: "New in 100", key: "density", digits: 1 },
    { label: "Vocabulary", key: "vocabulary", digits: 0 },
  ]);
}

function explainWord(word) {
  const [tag, pos, lemma] = word.best;
  const names = [word.known ? "Looked up" : "Guessed", "After adoption", "After rejection", "Best"];
  const stages = [...word.stages, [tag]].flatMap((tags, i) => [
    html("dt", {}, names[i]),
    html("dd", {}, tagNames(tags, word.stages.slice(0, i).flat())),
  ]);
  const rules = word.rules.map(([verb, place, text]) =>
    html("li", {}, html("b", {}, verb), " ", html("code", {}, text), html("small", {}, place)),
  );
  const source = word.known ? "dictionary" : "guessing rules";
  const none = html("p", {}, `No rule acted here. The ${source} gave this reading first.`);
  byId("word-detail").replaceChildren(
    html("h3", {}, word.text, " ", html("small", {}, `${pos} · lemma ${lemma}`)),
    html("dl", { class: "stages" }, stages),
    heading("Rules", word.margin ? `won over ${word.margin[0]} by ${word.margin[1]}` : ""),
    rules.length ? html("ul", { class: "rules" }, rules) : none,
  );
}

function showSentences(sentences) {
  const list = byId("sentence-list");
  const places = new Map(); // The button of each word, by where it stands.
  const wordButton = (word, place) => {
    const attributes = { tabindex: -1, class: word.rules.length ? "ruled" : "" };
    const button = html("button", attributes, html("span", {}, word.text), html("small", {}, word.best[1]));
    button.onclick = (event) => {
      list.querySelector("[aria-current]")?.removeAttribute("aria-current");
      button.setAttribute("aria-current", true);
      remember("tagged-word", place);
      explainWord(word);
      if (event.isTrusted) bringIntoView(byId("word-detail"));
    };
    places.set(place, button);
    return button;
  };
  sentences.forEach(({ lesson, words }, i) => {
    if (lesson !== sentences[i - 1]?.lesson) list.append(heading(lesson));
    list.append(html("p", { class: "sentence" }, words.map((word, at) => wordButton(word, `${i} ${at} ${word.text}`))));
  });
  moveByArrows(list, "button");
  const first = places.get(recall("tagged-word")) ?? list.querySelector(".ruled") ?? list.querySelector("button");
  first?.setAttribute("tabindex", 0);
  first?.click();
}
