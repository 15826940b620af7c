// Fills the sections that the report has.

function showModels({ orders, bits }) {
  const series = Object.entries(bits).map(([name, values]) => ({ name, values }));
  const labels = orders.map((order) => `${order}-gram`);
  showChart(byId("bits"), { title: "Bits per character", labels, series, digits: 3, fromZero: false });
  const rows = labels.map((label, i) => [label, ...series.map(({ values }) => values[i])]);
  const columns = series.map(({ name }, i) => ({ label: name, key: i + 1, digits: 3 }));
  new Table("bits", rows, [{ label: "Order", key: 0 }, ...columns]);
}

if (report.terms.length) showTerms(report.terms);
if (report.words?.rows.length) showWords(report.words);
if (report.models) showModels(report.models);
if (report.english) {
  showLessons(report.english.lessons);
  if (report.english.levels.length) showLevels(report.english);
  showSentences(report.english.sentences);
}
