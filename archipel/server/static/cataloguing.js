// The cataloguing form without page loads: fields come and go, and a suggestion brings its details.
(() => {
  const words = document.currentScript.dataset;
  const form = document.getElementById("sheet");
  if (!form) return;
  const byId = (id) => document.getElementById(id);
  const part = (cell, name) => cell?.querySelector(`[name$=".${name}"]`);
  const isFilled = (within) => [...within.querySelectorAll("input:not(.tongue), textarea")].some((each) => each.value.trim());
  const tick = (field) => form.querySelector(`[name=show][value="${field}"]`);
  // These are never hidden, so that nobody saves what they cannot see.
  const everFilled = new WeakSet();

  const arrange = () => {
    const fits = ({ dataset }) => !dataset.kind || dataset.kind === form.elements.kind.value;
    for (const box of form.querySelectorAll(".box")) {
      const { field, needs } = box.dataset;
      if (isFilled(box)) everFilled.add(box);
      const wanted = needs ? byId(`box-${needs}`) && isFilled(byId(`box-${needs}`)) : tick(field).checked && fits(box);
      box.hidden = !wanted && !everFilled.has(box);
      if (!needs && everFilled.has(box)) tick(field).checked = true;
    }
    for (const label of form.querySelectorAll("label[data-kind]")) label.hidden = !fits(label);
    for (const details of form.querySelectorAll(".cell details")) {
      details.hidden = !details.open && !isFilled(details.parentElement);
    }
  };

  // The server draws every field. Only what the page lacks is taken over, so typing is not disturbed.
  const fetchMissing = async (more) => {
    const body = new URLSearchParams(new FormData(form));
    body.set("more", more);
    const page = await fetch(byId("arrange").formAction, { method: "POST", body }).then((answer) => answer.text(), () => "");
    const drawn = new DOMParser().parseFromString(page, "text/html");
    byId("sheet-alert").textContent = drawn.getElementById("boxes") ? "" : words.failed;
    const added = [];
    let next = byId("closing");
    for (const box of [...drawn.querySelectorAll(".box")].reverse()) {
      if (!byId(box.id)) (next.before(box), added.push(box));
      else if (box.dataset.field === more) {
        const cells = [...box.querySelectorAll(".cell")].filter((cell) => !byId(cell.id));
        byId(box.id).querySelector(".cells").append(...cells);
        added.push(...cells);
      }
      next = byId(box.id);
    }
    for (const each of added) each.dispatchEvent(new Event("added", { bubbles: true }));
    arrange();
    if (more) part(added[0], "text")?.focus();
  };

  byId("arrange").hidden = true;
  form.addEventListener("click", (event) => {
    if (!event.target.matches(".more")) return;
    event.preventDefault();
    fetchMissing(event.target.value);
  });
  form.addEventListener("change", ({ target }) => {
    const column = ["first", "second"].indexOf(target.name);
    for (const cell of column < 0 ? [] : form.querySelectorAll(`.pair > .cell:nth-child(2n + ${column + 1})`)) {
      if (!isFilled(cell)) part(cell, "language").value = target.value.trim();
    }
    if (target.name === "show" && !byId(`box-${target.value}`)) fetchMissing("");
    arrange();
  });
  form.addEventListener("input", ({ target }) => {
    const cell = target.closest(".cell");
    // What a suggestion brought, and a subject's concept, is not true of another text.
    if (cell && target === part(cell, "text")) {
      for (const each of cell.querySelectorAll(".parts input")) {
        if (each.dataset.brought === each.value || /^f\.subject\.\d+\.iri$/.test(each.name)) each.value = "";
      }
    }
    if (cell) arrange();
  });
  form.addEventListener("asking", ({ target, detail: query }) => {
    query.set("language", part(target.closest(".cell"), "language")?.value ?? form.elements.first.value);
  });
  form.addEventListener("completed", ({ target, detail: item }) => {
    const cell = target.closest(".cell");
    if (target !== part(cell, "text")) return;
    for (const [name, value] of Object.entries(item.details)) {
      const input = part(cell, name);
      if (input && (name === "iri" || !input.value)) (input.value = input.dataset.brought = value), (input.closest("details").open ||= name !== "iri");
    }
    const cells = [...cell.parentElement.children];
    const partner = cell.parentElement.matches(".pair") && cells[cells.indexOf(cell) ^ 1];
    const label = partner && !isFilled(partner) && item.labels[part(partner, "language").value];
    if (label && label !== item.text) part(partner, "text").value = label;
    arrange();
  });
  arrange();
})();
