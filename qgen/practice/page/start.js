// Join the three tabs, and ask the first question.

const warnIn = (id) => (words) => Object.assign(byId(id), { textContent: words, hidden: !words });
const course = byId("homework") && new Course(warnIn("course-notice"));
const studentLog = new StudentHistory(warnIn("storage-notice"), course?.student);
const practice = course ? new HomeworkView(studentLog, course) : new PracticeView(studentLog);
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
  practice.start();
}
