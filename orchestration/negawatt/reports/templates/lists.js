// Gives each list a search box, and lets its headings sort it. A page reads the same without this.
Tablesort.extend("number", () => false, (a, b) => {
  const value = (text) => (/\d/.test(text) ? Number(text.replace(/[^-\d.]/g, "")) : -Number.MAX_VALUE);
  return Math.sign(value(b) - value(a));
});
addEventListener("DOMContentLoaded", () => {
  for (const list of document.querySelectorAll("table.list")) {
    new Tablesort(list);
    const bar = document.createElement("p");
    bar.className = "search";
    bar.innerHTML = '<input type="search" placeholder="Search" aria-label="Search this list"> <output></output>';
    list.parentNode.before(bar);
    const [box, count] = bar.children;
    box.oninput = () => {
      const words = box.value.toLowerCase().replaceAll("_", " ").split(/\s+/);
      const rows = [...list.tBodies[0].rows];
      for (const row of rows) {
        row.words ??= [...row.cells].map((cell) => cell.textContent).join(" ").toLowerCase().replaceAll("_", " ");
        row.hidden = !words.every((word) => row.words.includes(word));
      }
      count.value = box.value && `${rows.filter((row) => !row.hidden).length} of ${rows.length} rows`;
    };
  }
  // A link such as sites.html#find=L1 searches the page's first list.
  const wanted = new URLSearchParams(location.hash.slice(1)).get("find");
  const first = document.querySelector(".search input");
  if (wanted && first) {
    first.value = wanted;
    first.oninput();
    first.focus();
  }
});
