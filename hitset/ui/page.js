// What Streamlit lacks: saving a chart in either format, and Back to the same place on a page.
// Each page brings this script, and it acts only the first time.

const RESTORING_MS = 15000; // a page grows for as long as its runs take

/** Put the buttons SVG and PNG into the bar of the chart that an event is in. */
function offerSaving(event) {
  const chart = event.target.closest?.(".stPlotlyChart .js-plotly-plot");
  const group = chart?.querySelector(".modebar-group");
  if (!group || chart.querySelector(".hs-save")) return;
  for (const format of ["svg", "png"]) {
    const button = document.createElement("button");
    button.className = "modebar-btn hs-save";
    button.textContent = format.toUpperCase();
    button.ariaLabel = button.title = `Save as ${button.textContent}`;
    button.onclick = () =>
      window.Plotly.downloadImage(chart, {
        format,
        filename: "hitset-chart",
        width: chart.clientWidth,
        height: chart.clientHeight,
        scale: format === "png" ? 3 : 1,
      });
    group.append(button);
  }
}

/** Note how far a page is scrolled when a click leaves it, and go there again after Back. */
function keepPlaces() {
  const main = () => document.querySelector('[data-testid="stMain"]');
  const places = new Map();
  let timer;
  const note = () => {
    clearInterval(timer);
    places.set(location.pathname, main()?.scrollTop);
  };
  for (const kind of ["pointerdown", "keydown", "wheel"]) addEventListener(kind, note, true);
  addEventListener("popstate", () => {
    clearInterval(timer);
    if (!/(Compare|Experiments)$/.test(location.pathname)) return;
    const top = places.get(location.pathname) ?? 0;
    const until = Date.now() + RESTORING_MS;
    timer = setInterval(() => {
      if (Date.now() > until) clearInterval(timer);
      else main()?.scrollTo({ top });
    }, 100);
  });
}

if (!window.hitsetPage) {
  window.hitsetPage = true;
  for (const kind of ["pointerover", "focusin"]) addEventListener(kind, offerSaving, true);
  keepPlaces();
}
