// The table of terms, what is shown of the chosen one, and the glossary of the ticked ones.

function chips(pairs) {
  const chip = ([text, count]) => {
    const name = text.trim() ? quoted(text) : html("i", {}, text ? "space" : "line edge");
    return html("li", {}, name, html("small", {}, number(count)));
  };
  return pairs.length ? html("ul", { class: "chips" }, pairs.map(chip)) : [];
}

function concordance(term) {
  const lines = term.lines.map(([left, keyword, right, place]) =>
    html(
      "li",
      {},
      html("span", { class: "left" }, html("span", {}, left)),
      html("mark", {}, keyword),
      html("span", { class: "right" }, right),
      html("small", { title: place }, html("span", {}, place)),
    ),
  );
  const share = lines.length < term.matches ? `first ${lines.length} of ` : "";
  return [
    heading("Concordance", share + number(term.matches)),
    html("ol", { class: "concordance", lang: report.lang, tabindex: 0 }, lines),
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
  const said = (name, ...content) => html("p", {}, html("span", { class: "muted" }, name, " "), content);
  const source = html("small", { class: "muted" }, " ", term.source);
  return [
    term.gloss && said("Gloss", quoted(term.gloss)),
    term.variants.length && said("Variants", quoted(term.variants.join(" · "))),
    term.example && said("Example", quoted(term.example), source),
  ].filter(Boolean);
}

/** Returns a glossary as the TSV that `jngram edit --terms` reads. */
function glossaryFile(terms) {
  const escapes = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r", '"': '\\"' };
  const cell = (value) => [value].flat().join(" | ").replace(/[\\\t\n\r]|^"/g, (char) => escapes[char]);
  const names = ["variants", "gloss", "count", "documents", "score", "example", "source"];
  const rows = terms.map((term) => ["text", ...names].map((name) => cell(term[name])));
  return [["term", ...names], ...rows].map((row) => row.join("\t") + "\n").join("");
}

/** The ticked terms, with the buttons that tick them all and download them. */
class Ticks extends Set {
  constructor(terms) {
    super();
    this.all = html("button", { id: "tick-all" }, "Tick all found");
    this.none = html("button", { id: "tick-none" }, "Clear");
    this.save = html("button", { id: "tick-save" });
    this.save.onclick = () => {
      const file = new Blob([glossaryFile(terms.filter((term) => this.has(term)))]);
      html("a", { href: URL.createObjectURL(file), download: "terms.tsv" }).click();
    };
    const command = html("code", {}, "jngram edit MODEL --terms terms.tsv");
    const use = html("small", { class: "muted" }, "To mark just these: ", command);
    this.bar = html("div", { class: "ticks" }, this.all, this.none, this.save, html("br"), use);
    this.count();
  }

  count() {
    this.save.textContent = `Download ${number(this.size)} ticked`;
    this.save.disabled = !this.size;
  }

  box(term) {
    const box = html("input", { type: "checkbox", "aria-label": `Keep ${term.text}` });
    box.checked = this.has(term);
    box.onchange = () => {
      box.checked ? this.add(term) : this.delete(term);
      this.count();
    };
    return box;
  }

  attach(table) {
    const change = (action) => () => {
      action();
      table.draw();
      this.count();
    };
    this.all.onclick = change(() => table.found.forEach((term) => this.add(term)));
    this.none.onclick = change(() => this.clear());
    table.box.after(this.bar);
  }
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
  const searched = (term) => [term.text, term.gloss, ...term.variants].join("\n");
  const columns = [
    { label: "Term", key: "text", searched, lead: (term) => ticks.box(term) },
    { label: "Count", key: "count", digits: 0 },
    { label: "Documents", key: "documents", digits: 0 },
    { label: "Score", key: "score", digits: 1 },
  ];
  const choose = (term) => {
    table.mark(term);
    showTerm(term);
  };
  const table = new Table("term", terms, columns, (term) => {
    choose(term);
    // On a narrow screen the panel is under the table, and may be out of sight.
    const title = byId("term-detail").firstChild;
    if (title.getBoundingClientRect().bottom > innerHeight) title.scrollIntoView({ block: "center" });
  });
  ticks.attach(table);
  for (const link of document.querySelectorAll("[data-term]")) {
    link.onclick = () => choose(terms[link.dataset.term]);
  }
  choose(terms[0]);
}
