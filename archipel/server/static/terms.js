// Keys for the list of an archive's terms. The page works without this file.
(() => {
  const rows = [...document.querySelectorAll(".term-rows tbody tr")];
  const ticks = [...document.querySelectorAll("input[form=ticked]")];
  let current;
  let sent = false;

  const mark = (row) => {
    current?.classList.remove("current");
    current = row;
    row?.classList.add("current");
  };

  const moveTo = (row) => {
    row.focus({ preventScroll: true });
    row.scrollIntoView({ block: "nearest" });
  };

  const step = (by) => {
    const row = rows[rows.indexOf(current) + by];
    if (row) moveTo(row);
    else document.querySelector(`.pager a[rel=${by > 0 ? "next" : "prev"}]`)?.click();
  };

  const use = (control) => {
    if (!control.matches("summary")) return control.click();
    control.parentElement.open = true;
    control.parentElement.querySelector("[name=concept]").focus();
  };

  document.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing || event.defaultPrevented) return;
    if (event.target.closest("input:not([type=checkbox]), textarea, select")) {
      if (event.key === "Escape" && current) moveTo(current);
      return;
    }
    // Enter keeps its meaning on a link or a button.
    const key = event.key === "Enter" && event.target === current ? "1" : event.key.toLowerCase();
    const selector = `[data-key="${CSS.escape(key)}"]`;
    const control = current?.querySelector(selector) ?? document.querySelector(`.term-actions ${selector}`);
    if (key === "j" || key === "k") step(key === "j" ? 1 : -1);
    else if (control && !event.repeat) use(control);
    else return;
    event.preventDefault();
  });

  document.addEventListener("submit", (event) => {
    const form = event.target;
    if (form.method !== "post") return;
    // A second key before the next page would decide on a list that is out of date.
    if (sent) return event.preventDefault();
    sent = true;
    setTimeout(() => (sent = false), 3000);
    if (current) form.elements.back.value = `${form.elements.back.value.split("#")[0]}#${current.id}`;
  });
  window.addEventListener("pageshow", () => (sent = false));

  for (const row of rows) row.addEventListener("focusin", () => mark(row));
  document.getElementById("tick-all")?.addEventListener("click", () => {
    const all = ticks.every((tick) => tick.checked);
    for (const tick of ticks) tick.checked = !all;
  });
  for (const part of document.querySelectorAll(".keys, #tick-all")) part.hidden = false;

  const asked = /^#row-(\d+)$/.exec(location.hash);
  const first = rows[Math.min(asked?.[1] ?? 1, rows.length) - 1];
  first?.focus({ preventScroll: true });
  mark(first);
})();
