// Ticking terms, and downloading the ticked ones as a glossary.

/** Returns a glossary as the TSV that `jngram edit --terms` reads. */
function glossaryFile(terms) {
  const escapes = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r", '"': '\\"' };
  const cell = (value) => [value].flat().join(" | ").replace(/[\\\t\n\r]|^"/g, (char) => escapes[char]);
  const value = (term, name) => term.columns?.[name] ?? term[name === "term" ? "text" : name];
  const rows = terms.map((term) => report.glossary_header.map((name) => value(term, name)));
  return [report.glossary_header, ...rows].map((row) => row.map(cell).join("\t") + "\n").join("");
}

/** The texts of the ticked terms, with the controls that work on many at once. */
class Ticks {
  constructor(terms) {
    this.terms = terms;
    this.only = byId("tick-only");
    this.only.checked = recall("tick-only", false);
    this.load();
  }

  load() {
    this.texts = new Set(recall("ticks", []));
    this.undoing = recall("undo", null); // What the last button added and removed.
    this.show();
  }

  ticked() {
    return this.terms.filter((term) => this.texts.has(term.text));
  }

  /** Tells whether the table should list a term. */
  admits(term) {
    return !this.only.checked || this.texts.has(term.text);
  }

  change(added, removed) {
    added.forEach((text) => this.texts.add(text));
    removed.forEach((text) => this.texts.delete(text));
    remember("ticks", [...this.texts]);
    remember("undo", this.undoing);
    this.show();
  }

  show() {
    const count = this.ticked().length;
    byId("tick-save").textContent = `Download ${number(count)} ticked`;
    byId("tick-save").disabled = byId("tick-none").disabled = !count;
    byId("tick-undo").disabled = !this.undoing;
  }

  box(term) {
    const label = `Keep ${term.text}`;
    const box = html("input", { type: "checkbox", tabindex: -1, autocomplete: "off", "aria-label": label });
    box.checked = this.texts.has(term.text);
    box.onchange = () => (box.checked ? this.change([term.text], []) : this.change([], [term.text]));
    return box;
  }

  attach(table) {
    const changeMany = (added, removed, undoing) => {
      this.undoing = undoing;
      this.change(added, removed);
      table.draw();
    };
    byId("tick-all").onclick = () => {
      const added = table.found.map((term) => term.text).filter((text) => !this.texts.has(text));
      if (added.length) changeMany(added, [], { added, removed: [] });
    };
    byId("tick-none").onclick = () => {
      const removed = [...this.texts];
      changeMany([], removed, { added: [], removed });
      byId("tick-undo").focus();
    };
    byId("tick-undo").onclick = () => {
      changeMany(this.undoing.removed, this.undoing.added, null);
      byId("tick-all").focus();
    };
    byId("tick-save").onclick = () => {
      const file = new Blob([glossaryFile(this.ticked())]);
      html("a", { href: URL.createObjectURL(file), download: "terms.tsv" }).click();
    };
    this.only.onchange = () => {
      remember("tick-only", this.only.checked);
      table.restart();
    };
    // The row's button would take Space for a click, when the key comes up.
    table.body.onkeyup = table.body.onkeydown = (event) => {
      if (event.key !== " " || !event.target.matches("button")) return;
      event.preventDefault();
      if (event.type === "keydown" && !event.repeat) event.target.previousSibling.click();
    };
    // The same page may be open in another tab.
    addEventListener("storage", () => {
      this.load();
      table.draw();
    });
  }
}
