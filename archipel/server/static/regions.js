// Marks a rectangle on a picture. The form's four numbers are the truth, and work without this file.
for (const form of document.querySelectorAll("form:has(.region-fields)")) {
  const sheet = form.querySelector(".picture svg");
  const draft = sheet.querySelector(".draft");
  const fields = ["x", "y", "width", "height"].map((name) => form.elements[name]);
  const within = (value, least, most) => Math.min(Math.max(value, least), most);
  const typed = () => (fields.every((field) => field.value) ? fields.map((f) => +f.value) : null);
  let corner = null;
  let before = null;

  function show() {
    const box = typed() ?? [0, 0, 0, 0];
    fields.forEach((field, index) => draft.setAttribute(field.name, `${Math.max(0, box[index])}%`));
  }

  function mark(box) {
    fields.forEach((field, index) => (field.value = box ? box[index] : ""));
    if (form.elements.whole) form.elements.whole.checked = !box;
    show();
  }

  function point(event) {
    const { left, top, width, height } = sheet.getBoundingClientRect();
    const shares = [(event.clientX - left) / width, (event.clientY - top) / height];
    return shares.map((share) => within(Math.round(share * 100), 0, 100));
  }

  function stretch(event) {
    const [[x1, y1], [x2, y2]] = [corner, point(event)];
    const box = [Math.min(x1, x2), Math.min(y1, y2), Math.abs(x2 - x1), Math.abs(y2 - y1)];
    // A tap, or a line, leaves what was marked before.
    mark(box[2] && box[3] ? box : before);
  }

  sheet.addEventListener("pointerdown", (event) => {
    if (event.button || !event.isPrimary) return;
    event.preventDefault();
    sheet.setPointerCapture(event.pointerId);
    [corner, before] = [point(event), typed()];
  });
  sheet.addEventListener("pointermove", (event) => corner && event.isPrimary && stretch(event));
  sheet.addEventListener("pointerup", (event) => {
    if (!corner || !event.isPrimary) return;
    stretch(event);
    corner = null;
  });
  sheet.addEventListener("pointercancel", () => {
    if (corner) mark(before);
    corner = null;
  });

  const steps = { ArrowLeft: [-2, 0], ArrowRight: [2, 0], ArrowUp: [0, -2], ArrowDown: [0, 2] };
  const frame = sheet.parentElement;
  frame.addEventListener("keydown", (event) => {
    if (event.key === "Escape") return mark(null);
    if (!steps[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (!typed()) return mark([40, 40, 20, 20]);
    const [[x, y, width, height], [right, down]] = [typed(), steps[event.key]];
    mark(
      event.shiftKey
        ? [x, y, within(width + right, 1, 100 - x), within(height + down, 1, 100 - y)]
        : [within(x + right, 0, 100 - width), within(y + down, 0, 100 - height), width, height],
    );
  });

  frame.tabIndex = 0;
  frame.classList.add("drawable");
  for (const aid of form.querySelectorAll(".with-script")) aid.hidden = false;
  form.querySelector(".unmark").addEventListener("click", () => mark(null));
  form.addEventListener("input", show);
  show();
}
