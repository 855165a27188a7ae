"use strict";
const form = document.getElementById("filter");
const search = form.querySelector("[type=search]");
const rows = Array.from(document.querySelectorAll("#images article"), (row) => ({ row, text: row.textContent.toLowerCase() }));

function filter() {
  const wanted = search.value.trim().toLowerCase();
  const outcomes = Array.from(form.querySelectorAll(":checked"), (box) => box.value);
  let shown = 0;
  for (const { row, text } of rows) {
    const hidden = !outcomes.includes(row.className) || !text.includes(wanted);
    if (row.hidden !== hidden) row.hidden = hidden;
    shown += hidden ? 0 : 1;
  }
  form.querySelector("output").textContent = `${shown.toLocaleString("en")} of ${rows.length.toLocaleString("en")} shown`;
}

form.addEventListener("input", filter);
form.addEventListener("submit", (event) => event.preventDefault());
for (const volume of document.querySelectorAll(".volume")) {
  volume.addEventListener("click", () => {
    const name = volume.querySelector("b").textContent;
    search.value = search.value === name ? "" : name;
    filter();
  });
}
form.hidden = false;
filter();
