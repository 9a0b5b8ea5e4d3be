/** What the controller and the switches lack for chains to be safe. */
import {api, type Checkup} from "../api";
import {button, el, Slot, type Child} from "../dom";
import {count} from "../words";
import {list, muted, state, type Panel} from "./panel";

const megabytes = (bytes: number) => Math.floor(bytes / 2 ** 20).toLocaleString("en");
const sentence = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

function render({healthy, needs, memory}: Checkup): Child {
  const problems = needs.filter(need => need.severity === "PROBLEM").length;
  return [
    el("p", {class: `notice ${healthy ? "good" : "bad"}`},
      healthy ? "No problem found." : `${count(problems, "problem")}.`),
    memory && muted(`Memory: ${megabytes(memory.usedBytes)} of ${megabytes(memory.limitBytes)} MB.`),
    list(needs, ({severity, subject, detail, remedy}) => [el("strong", {}, subject), state(severity),
      el("small", {}, sentence(detail)), el("small", {}, el("strong", {}, "Remedy: "), remedy)]),
  ];
}

export function doctorPanel(): Panel {
  const report = new Slot();
  const run = () => report.load(api.doctor(), render, "Asking the switches…");
  run();
  return {
    title: "Doctor",
    content: [muted("Whether this controller and its switches can keep chains within their zones."),
      el("div", {class: "actions"}, button("Check again", run)), report.element],
  };
}
