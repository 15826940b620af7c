// The table of terms, and what is shown of the chosen one.

function chips(pairs) {
  const chip = ([text, count]) => {
    const name = text.trim() ? quoted(text) : html("i", {}, text ? "space" : "line edge");
    return html("li", {}, name, html("small", {}, number(count)));
  };
  return pairs.length ? html("ul", { class: "chips" }, pairs.map(chip)) : [];
}

function concordance(term) {
  const lines = term.lines.map(([left, keyword, right, place, translation]) =>
    html(
      "li",
      {},
      html("span", { class: "left" }, html("span", {}, left)),
      html("mark", {}, keyword),
      html("span", { class: "right" }, right),
      html("small", { title: place }, html("span", {}, place)),
      translation ? html("p", { class: "muted", lang: "" }, translation) : "",
    ),
  );
  const share = lines.length < term.matches ? `${lines.length} of ` : "";
  return [
    heading("Concordance", share + number(term.matches)),
    html("ol", { class: "concordance", lang: report.lang, tabindex: 0, "aria-label": "Concordance" }, lines),
  ];
}

function neighbours(name, side) {
  const remark = `${number(side.variety)} different · ${number(side.entropy, 2)} bits`;
  const words = side.words.filter(([text]) => !side.characters.some(([char]) => char === text));
  return html("div", {}, heading(name, remark), chips([...side.characters, ...words]));
}

function parts(split) {
  if (!split) return [];
  const remark = `strength ${number(split.strength, 1)}`;
  return html(
    "div",
    { class: "pair" },
    html("div", {}, heading("Parts", remark), chips(split.parts)),
    split.across.length ? html("div", {}, heading("Across the cut"), chips(split.across)) : [],
  );
}

/** Adds the counts of a window that slides over the term, and a button for each width. */
function addCurve(panel, term) {
  const box = html("div");
  const widthOf = (curve) => [...curve[0][0]].length;
  const buttons = term.curves.map((curve) => html("button", {}, widthOf(curve)));
  const show = (chosen) => {
    const curve = term.curves[chosen];
    const last = [...term.text].length - widthOf(curve);
    buttons.forEach((button, i) => button.setAttribute("aria-pressed", i === chosen));
    showChart(box, {
      title: `Frequency curve of ${term.text}`,
      labels: curve.map(([text]) => text),
      series: [{ name: "Count", values: curve.map(([, count]) => count) }],
      faint: curve.map(([, , offset]) => offset < 0 || offset > last),
      bars: true,
      height: 150,
    });
  };
  buttons.forEach((button, i) => (button.onclick = () => show(i)));
  const title = heading("Frequency curve", "a pale window hangs over an end");
  const widths = html("div", { class: "widths muted" }, "Window ", buttons);
  panel.append(html("div", { class: "masthead" }, title, widths), box);
  show(buttons.length - 1);
}

function glossaryEntry(term) {
  const source = html("small", { class: "muted" }, " ", term.source);
  const named = (name) => name[0].toUpperCase() + name.slice(1).replaceAll("_", " ");
  return [
    term.translation && said("Translation", term.translation),
    term.gloss && said("Gloss", quoted(term.gloss)),
    term.variants.length && said("Variants", quoted(term.variants.join(" · "))),
    term.example && said("Example", quoted(term.example), source),
    ...Object.entries(term.columns ?? {}).map(([name, cell]) => cell && said(named(name), cell)),
  ].filter(Boolean);
}

function showTerm(term) {
  const panel = byId("term-detail");
  const remark = `count ${number(term.count)} · documents ${number(term.documents)}`;
  const title = html("h3", {}, quoted(term.text), " ", html("small", {}, remark));
  panel.replaceChildren(title, ...glossaryEntry(term), ...concordance(term));
  if (!term.curves) return;
  const sides = [neighbours("Left neighbours", term.left), neighbours("Right neighbours", term.right)];
  filled(panel, {}, [html("div", { class: "pair" }, sides), parts(term.split)]);
  if (term.curves.length) addCurve(panel, term);
}

function showTerms(terms) {
  const ticks = new Ticks(terms);
  const columns = [
    { label: "Term", key: "text" },
    ...(report.glossary_header.includes("translation") ? [{ label: "Translation", key: "translation" }] : []),
    { label: "Count", key: "count", digits: 0 },
    { label: "Documents", key: "documents", digits: 0 },
    { label: "Score", key: "score", digits: 1 },
  ];
  const table = new Table("term", terms, columns, {
    detail: byId("term-detail"),
    spellings: (term) => [term.text, term.gloss, term.translation, ...term.variants],
    show: showTerm,
    lead: (term) => ticks.box(term),
    admits: (term) => ticks.admits(term),
  });
  ticks.attach(table);
  for (const link of document.querySelectorAll("[data-term]")) {
    link.onclick = () => table.choose(terms[link.dataset.term]);
  }
}
