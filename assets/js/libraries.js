// vis-network and Plotly, from the builds that pyvis and Plotly ship. A report has them inlined already.

const loading = {};
let addresses = {};

export function setAddresses(given) {
  addresses = given;
}

export function library(name) {
  const global = { vis: "vis", plotly: "Plotly" }[name];
  loading[name] ??= new Promise((resolve, reject) => {
    if (window[global]) return resolve(window[global]);
    const script = document.createElement("script");
    script.src = addresses[name];
    script.onload = () => resolve(window[global]);
    script.onerror = () => {
      delete loading[name];
      reject(new Error(`${global} could not be loaded. Is the server still running?`));
    };
    document.head.append(script);
  });
  return loading[name];
}
