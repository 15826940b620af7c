// What the reader has ticked and chosen, kept across a reload and Back.
// Things are kept by their text, so that a page which is made again does not put a tick on another.

const MEMORY = `jngram ${location.pathname} ${report.title} `;

/** Returns a kept value. A browser that refuses storage to a file still keeps its history's state. */
function recall(name, otherwise) {
  try {
    return JSON.parse(localStorage.getItem(MEMORY + name)) ?? history.state?.[name] ?? otherwise;
  } catch {
    return history.state?.[name] ?? otherwise;
  }
}

function remember(name, value) {
  try {
    localStorage.setItem(MEMORY + name, JSON.stringify(value));
  } catch {
    history.replaceState({ ...history.state, [name]: value }, "");
  }
}

/** Gives a menu or a field the value that it had, and calls `changed` whenever it gets another. */
function keepValue(control, changed) {
  const value = recall(control.id, control.value);
  if (!control.options || [...control.options].some((each) => each.value === value)) control.value = value;
  control.addEventListener(control.options ? "change" : "input", () => {
    remember(control.id, control.value);
    changed();
  });
}
