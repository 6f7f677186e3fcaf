// Join the three tabs, and ask the first question.

const studentLog = new StudentHistory((words) => {
  Object.assign(byId("storage-notice"), { textContent: words, hidden: false });
});
const practice = new PracticeView(studentLog);
const tabs = allOf("nav button");

function openTab(view) {
  for (const tab of tabs) {
    tab.setAttribute("aria-current", tab.dataset.view === view ? "page" : "false");
    byId(tab.dataset.view).hidden = tab.dataset.view !== view;
  }
  if (view === "progress") {
    showProgress(studentLog, (topic) => {
      openTab("practice");
      practice.practise(topic);
    });
  }
  letWideScroll();
}

for (const tab of tabs) tab.onclick = () => openTab(tab.dataset.view);
addEventListener("resize", letWideScroll);
startExplorer();
openTab("practice");
if ("DecompressionStream" in window) {
  byId("cannot-run").remove();
  practice.ask(practice.pick(), false);
}
