/** Puts a player into a Streamlit component. Reruns call it again, and find the player there. */

import { el } from "./dom.js";

/** @type {(address: string) => Promise<void>} */
const loadScript = (src) =>
  new Promise((onload, onerror) => document.head.append(el("script", { src, onload, onerror })));

/**
 * @param {{data: any, parentElement: any, setStateValue: Function}} component
 * @param {any} Kind a class with (root, data, send) for its constructor, and `update(data)`
 */
export async function mount({ data, parentElement, setStateValue }, Kind) {
  window.hitsetVis ??= loadScript(data.libraries.vis);
  // st.plotly_chart keeps a Plotly of its own under the same name.
  const loadPlotly = () =>
    new Promise((done) => {
      const onload = () => done(window.Plotly);
      document.head.append(el("script", { src: data.libraries.plotly, onload }));
    });
  await window.hitsetVis;
  if (data.libraries.plotly) window.hitsetPlotly ??= loadPlotly();
  let root = parentElement.querySelector(".hs-root");
  if (!root) {
    root = el("div.hs-root", { tabindex: "-1" });
    parentElement.append(root);
    root.player = new Kind(root, data, (question) => root.setStateValue("question", question));
  }
  root.setStateValue = setStateValue;
  root.player.update(data);
}
