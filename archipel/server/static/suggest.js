// Makes each input with `data-concepts` a combobox of concepts. A choice opens the concept if the
// attribute is "open", and else puts its IRI in the input. Either way the input gets a "concept" event.
// An input with `data-source` gets its texts from that address instead, and a "completed" event.
(() => {
  const words = document.currentScript.dataset;
  const PAUSE = 100;

  const element = (name, className, textContent = "") =>
    Object.assign(document.createElement(name), { className, textContent });

  const option = (item, broader, id) => {
    const { label, kind, archive } = item.concept;
    const row = Object.assign(element("li", ""), { id, role: "option" });
    row.append(element("bdi", "", label));
    if (kind !== "base") row.append(" ", element("span", `tag ${kind}`, archive ?? words.placeholder));
    if (item.matched !== label) row.append(" ", element("bdi", "details", `← ${item.matched}`));
    if (broader.length) row.append(" ", element("bdi", "details", `(${broader.slice(0, 2).join("; ")})`));
    return row;
  };

  const completion = ({ text, count, source, context }, id) => {
    const row = Object.assign(element("li", ""), { id, role: "option" });
    row.append(element("bdi", "", text));
    if (count) row.append(" ", element("span", "count", `${count}×`));
    if (source === "concept") row.append(" ", element("span", "tag base", words.conceptTag));
    if (context) row.append(" ", element("bdi", "details", `(${context})`));
    return row;
  };

  let comboboxes = 0;
  const attach = (input) => {
    const { source, label = words.label } = input.dataset;
    const number = comboboxes++;
    const list = Object.assign(element("ul", "suggestions"), { id: `suggestions-${number}`, role: "listbox" });
    const status = Object.assign(element("span", "unseen"), { ariaLive: "polite" });
    const language = new URLSearchParams(location.search).get("language");
    let items = [];
    let active = -1;
    let timer;
    let pending;

    const activate = (place) => {
      active = place;
      [...list.children].forEach((row, each) => row.setAttribute("aria-selected", each === place));
      if (place < 0) return input.removeAttribute("aria-activedescendant");
      input.setAttribute("aria-activedescendant", list.children[place].id);
      list.children[place].scrollIntoView({ block: "nearest" });
    };

    const show = (open) => {
      list.hidden = !open;
      input.setAttribute("aria-expanded", open);
      activate(-1);
      if (!open) return;
      list.style.left = `${input.offsetLeft}px`;
      list.style.top = `${input.offsetTop + input.offsetHeight + 2}px`;
      list.style.width = `${input.offsetWidth}px`;
    };

    const stop = () => {
      clearTimeout(timer);
      pending?.abort();
    };

    const ask = async () => {
      const query = new URLSearchParams({ q: input.value, language: language || document.documentElement.lang });
      input.dispatchEvent(new CustomEvent("asking", { detail: query, bubbles: true }));
      const address = source ? `${source}&${query}` : `${words.suggest}?${query}`;
      pending = new AbortController();
      try {
        const answer = await (await fetch(address, { signal: pending.signal })).json();
        items = answer.items ?? [];
        list.replaceChildren(
          ...items.map((item, place) =>
            source ? completion(item, `${list.id}-${place}`) : option(item, answer.broader[item.concept.iri], `${list.id}-${place}`),
          ),
        );
        status.textContent = `${label}: ${items.length}`;
        show(items.length > 0);
      } catch (error) {
        // The input still works as plain text.
        if (error.name !== "AbortError") show(false);
      }
    };

    const choose = (item) => {
      const { concept } = item;
      stop();
      show(false);
      if (source) {
        input.value = item.text;
        return input.dispatchEvent(new CustomEvent("completed", { detail: item, bubbles: true }));
      }
      input.dispatchEvent(new CustomEvent("concept", { detail: concept, bubbles: true }));
      if (input.dataset.concepts === "open") {
        location.assign(`${words.concept}?${new URLSearchParams({ iri: concept.iri, ...(language && { language }) })}`);
      } else {
        input.value = concept.iri;
        input.title = concept.label;
        input.dispatchEvent(new Event("change", { bubbles: true }));
      }
    };

    input.addEventListener("input", () => {
      stop();
      activate(-1);
      input.removeAttribute("title");
      if (input.value.trim()) timer = setTimeout(ask, PAUSE);
      else show(false);
    });
    input.addEventListener("blur", () => (stop(), show(false)));
    input.addEventListener("keydown", (event) => {
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (event.isComposing) return;
      if (step && list.hidden) (stop(), ask());
      // The typed text is one of the stops, between the last option and the first.
      else if (step) (stop(), activate(((active + 1 + step + items.length + 1) % (items.length + 1)) - 1));
      else if (event.key === "Enter" && active >= 0) choose(items[active]);
      else if (event.key === "Escape" && !list.hidden) (stop(), show(false));
      else return;
      event.preventDefault();
    });
    list.addEventListener("mousedown", (event) => event.preventDefault());
    list.addEventListener("click", (event) => {
      const row = event.target.closest("li");
      if (row) choose(items[[...list.children].indexOf(row)]);
    });

    list.setAttribute("aria-label", label);
    Object.assign(input, { role: "combobox", autocomplete: "off", ariaAutoComplete: "list" });
    input.setAttribute("aria-controls", list.id);
    // Inside a label, the options would become part of the input's name.
    (input.closest("label") ?? input).after(list, status);
    show(false);
  };

  const attachWithin = (part) => part.querySelectorAll("input[data-concepts], input[data-source]").forEach(attach);
  attachWithin(document);
  document.addEventListener("added", (event) => attachWithin(event.target));
})();
