// What Streamlit lacks: saving a chart in either format, and Back to the same place on a page.
// Each page brings this script, and it acts only the first time.

const RESTORING_MS = 15000; // a page grows for as long as its runs take

/** Put the buttons SVG and PNG into the bar of a chart, when that bar appears. */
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

/** Note the address and the scroll position when a click leaves a page, for Back to restore. */
function keepPlaces() {
  const main = () => document.querySelector('[data-testid="stMain"]');
  const places = new Map();
  let timer;
  const note = () => {
    clearInterval(timer);
    if (!/(Compare|Experiments)$/.test(location.pathname)) return;
    places.set(location.pathname, { address: location.href, top: main()?.scrollTop });
  };
  for (const kind of ["pointerdown", "keydown", "wheel"]) addEventListener(kind, note, true);

  // On leaving, Streamlit first puts the next page's query into this page's address.
  const push = history.pushState.bind(history);
  history.pushState = (state, unused, next) => {
    const place = places.get(location.pathname);
    if (place && new URL(next, location.href).pathname !== location.pathname) {
      history.replaceState(history.state, "", place.address);
      place.left = true;
    }
    push(state, unused, next);
  };

  addEventListener("popstate", () => {
    clearInterval(timer);
    const place = places.get(location.pathname);
    if (!place?.left) return;
    const until = Date.now() + RESTORING_MS;
    timer = setInterval(() => {
      if (Date.now() > until) clearInterval(timer);
      else main()?.scrollTo({ top: place.top });
    }, 100);
  });
}

if (!window.hitsetPage) {
  window.hitsetPage = true;
  addEventListener("animationstart", offerSaving, true);
  keepPlaces();
}
