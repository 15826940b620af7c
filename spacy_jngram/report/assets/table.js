// A table to search and sort. It holds only a page of rows, so that a long list stays quick.

const PAGE_ROWS = 100;

/** Search ignores case and the width of characters. */
const folded = (text) => text.normalize("NFKC").toLowerCase();

/** Returns what an English word may be a form of, for a search that finds nothing as it stands. */
function stems(word) {
  const endings = [[/ie[sd]$/, "y"], [/(s|d)$/, ""], [/(es|ed|ing)$/, ""], [/ing$/, "e"], [/(.)\1(ed|ing)$/, "$1"]];
  return endings.map(([ending, rest]) => word.replace(ending, rest));
}

class Table {
  /**
   * The elements are those whose ids start with `name`. `columns` are {label, key}, with `digits`
   * for numbers, or with the `order` of their values if that is not the alphabet's. The options:
   * - spellings(row): the strings that a search looks in, by default the first cell
   * - show(row): fills the element `detail` for the chosen row; with it, rows can be chosen
   * - lead(row): makes what stands before a row's text
   * - admits(row): whether to list a row
   */
  constructor(name, rows, columns, options = {}) {
    const first = (row) => row[columns[0].key];
    Object.assign(this, { name, rows, columns, first, limit: PAGE_ROWS, spellings: (row) => [first(row)] }, options);
    this.search = byId(`${name}-search`);
    this.status = byId(`${name}-status`);
    this.headers = columns.map((column) => this.header(column));
    this.body = html("tbody");
    this.more = html("button", { class: "more" }, "Show more");
    this.box = byId(`${name}-table`);
    const head = html("thead", {}, html("tr", {}, this.headers));
    this.box.append(html("table", {}, head, this.body), this.more);
    this.more.onclick = () => this.extend();
    if (this.search) keepValue(this.search, () => this.restart());
    moveByArrows(this.body, "button");
    this.sort(recall(`${name}-sort`, []));
    const chosen = recall(`${name}-chosen`, null);
    if (this.show && rows.length) this.choose(rows.find((row) => first(row) === chosen) ?? rows[0]);
  }

  header(column) {
    const isNumber = "digits" in column;
    const cell = html("th", { scope: "col", class: isNumber ? "number" : "text" }, html("button", {}, column.label));
    cell.onclick = () => {
      const before = cell.getAttribute("aria-sort");
      const sorting = [column.label, before ? before === "ascending" : isNumber];
      remember(`${this.name}-sort`, sorting);
      this.sort(sorting);
    };
    return cell;
  }

  sort([label, descends]) {
    const place = this.columns.findIndex((column) => column.label === label);
    this.isSorted = place >= 0;
    if (this.isSorted) {
      const { key, digits, order } = this.columns[place];
      const value = order ? (row) => order.indexOf(row[key]) : (row) => row[key];
      const collator = new Intl.Collator(undefined, { numeric: true });
      const compare = order || digits !== undefined ? (a, b) => a - b : collator.compare;
      this.rows = [...this.rows].sort((a, b) => (descends ? -1 : 1) * compare(value(a), value(b)));
      for (const header of this.headers) header.removeAttribute("aria-sort");
      this.headers[place].setAttribute("aria-sort", descends ? "descending" : "ascending");
    }
    this.restart();
  }

  restart() {
    this.limit = PAGE_ROWS;
    this.box.scrollTop = 0;
    this.draw();
  }

  extend() {
    const first = this.limit;
    this.limit += 5 * PAGE_ROWS;
    this.draw();
    this.body.rows[first].querySelector("button")?.focus();
  }

  choose(row) {
    this.chosen = row;
    remember(`${this.name}-chosen`, this.first(row));
    this.mark();
    this.show(row);
  }

  mark() {
    this.shown.forEach((each, i) => this.body.rows[i].setAttribute("aria-current", each === this.chosen));
  }

  /** Returns the rows that hold the query. Unless they are sorted, those that are just it come first. */
  matching(rows, query) {
    const having = (test) => rows.filter((row) => this.spellings(row).some((each) => test(folded(each))));
    const found = having((each) => each.includes(query));
    if (!found.length) {
      const guesses = stems(query);
      return having((each) => guesses.includes(each));
    }
    return this.isSorted ? found : [...new Set([...having((each) => each === query), ...found])];
  }

  draw() {
    const query = folded(this.search?.value.trim() ?? "");
    const rows = this.admits ? this.rows.filter(this.admits) : this.rows;
    this.found = query ? this.matching(rows, query) : rows;
    this.shown = this.found.slice(0, this.limit);
    this.body.replaceChildren(...this.shown.map((row, i) => this.line(row, i)));
    this.more.hidden = this.found.length <= this.limit;
    this.status?.replaceChildren(`${number(this.found.length)} of ${number(this.rows.length)}`);
    this.mark();
  }

  line(row, place) {
    const cells = this.columns.map(({ label, key, digits }) =>
      digits === undefined
        ? html("td", { "data-heading": label }, quoted(row[key]))
        : html("td", { "data-heading": label, class: "number" }, number(row[key], digits)),
    );
    const line = html("tr", {}, cells);
    if (this.show) {
      cells[0].append(html("button", { tabindex: place ? -1 : 0 }, cells[0].firstChild));
      line.className = "choice";
      line.onclick = (event) => {
        this.choose(row);
        if (!event.target.matches("input")) bringIntoView(this.detail);
      };
    }
    if (this.lead) cells[0].prepend(this.lead(row));
    return line;
  }
}
