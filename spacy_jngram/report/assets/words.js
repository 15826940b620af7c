// The table of words, and the collocates and uses of the chosen one.

const [WORD, TOTAL, CLASS, FIRST, LESSON, RANGE, LEVEL, FORMS] = Array(8).keys(); // The cells of a row.

function collocateList(collocates, chooseWord) {
  const item = ([text, left, right, logDice]) => {
    const title = `${left} before, ${right} after; logDice ${number(logDice, 1)}`;
    const button = html("button", { title }, quoted(text), html("small", {}, number(left + right)));
    button.onclick = () => chooseWord(text);
    return html("li", {}, button);
  };
  if (!collocates.length) return html("p", { class: "muted" }, "No noun, verb, adjective or adverb recurs near it.");
  return html("ul", { class: "chips collocates" }, collocates.map(item));
}

function showWord(row, uses, chooseWord) {
  const remark = `${row[CLASS]} · count ${number(row[TOTAL])}`;
  const command = html("code", {}, `jngram collocates CORPUS ${row[WORD]}`);
  const parts = uses
    ? [
        heading("Collocates", "within five words, by logDice"),
        collocateList(uses.collocates, chooseWord),
        ...concordance(uses),
      ]
    : [html("p", { class: "muted" }, "The page does not hold this word's collocates. For them, run ", command)];
  byId("lemma-detail").replaceChildren(
    html("h3", {}, quoted(row[WORD]), " ", html("small", {}, remark)),
    row[FORMS].length ? said("Also as", quoted(row[FORMS].join(" · "))) : "",
    ...parts,
  );
}

function showWords({ rows, uses, levels, has_lessons }) {
  const columns = [
    { label: "Word", key: WORD },
    { label: "Total", key: TOTAL, digits: 0 },
    { label: "Class", key: CLASS },
    { label: "First sentence", key: FIRST, digits: 0 },
    ...(has_lessons ? [{ label: report.english ? "Lesson" : "File", key: LESSON }] : []),
    ...(has_lessons ? [{ label: "Range", key: RANGE, digits: 0 }] : []),
    ...(levels.length ? [{ label: "Level", key: LEVEL, order: [...levels, "off-list", "name"] }] : []),
  ];
  const usesOf = new Map(uses.map((each) => [each.word, each]));
  const chooseWord = (text) => {
    const row = rows.find((each) => folded(each[WORD]) === folded(text));
    if (!row) return;
    table.choose(row);
    byId("lemma-detail").focus();
  };
  const menu = byId("word-class");
  const classesOf = (row) => row[CLASS].split(" ");
  menu.append(...[...new Set(rows.flatMap(classesOf))].sort().map((name) => html("option", {}, name)));
  keepValue(menu, () => table.restart());
  const table = new Table("word", rows, columns, {
    detail: byId("lemma-detail"),
    spellings: (row) => [row[WORD], ...row[FORMS]],
    admits: (row) => !menu.value || classesOf(row).includes(menu.value),
    show: (row) => showWord(row, usesOf.get(row[WORD]), chooseWord),
  });
}
