"""A course page that plays a SCORM package in a frame, on the runtime of npm's scorm-again."""

import json
import re
from pathlib import Path

from tests.export.npm import npm_file
from tests.export.readers.qti import unpacked

SITE = "http://course.test/"
PLAYER = """<!doctype html><script src="runtime.js"></script><script>
  window.API = new Scorm12API({ lmsCommitUrl: false, logLevel: 5 });
  API.loadFromJSON(%s);
  window.refusals = [];
  for (const name of ["LMSInitialize", "LMSGetValue", "LMSSetValue", "LMSCommit", "LMSFinish"]) {
    const call = API[name].bind(API);
    API[name] = (...values) => {
      const result = call(...values);
      if (API.LMSGetLastError() !== "0") refusals.push([name, ...values]);
      if (name === "LMSCommit") window.committed = JSON.stringify(API.cmi);
      if (name === "LMSFinish") window.finished = true;
      return result;
    };
  }
</script><iframe src="%s" width="360" height="700"></iframe>"""


class CourseVisit:
    """One launch, in a fresh browser profile. `record` is what the course kept from the last."""

    def __init__(self, browser, package, record=None):
        files, manifest = unpacked(package)
        assert manifest.findtext("metadata/schemaversion") == "1.2"
        (start,) = manifest.xpath("//resource[@identifier=//item/@identifierref]/@href")
        files["runtime.js"] = Path(npm_file("scorm-again/scorm12")).read_bytes()
        files[""] = PLAYER % (json.dumps(record or {"core": {"student_id": "007"}}), start)

        def serve(route):
            name = route.request.url.removeprefix(SITE)
            kind = "text/javascript" if name.endswith(".js") else "text/html"
            route.fulfill(body=files[name], content_type=f"{kind}; charset=utf-8")

        self.page, self.errors = browser.new_page(offline=True, reduced_motion="reduce"), []
        self.page.set_default_timeout(20_000)
        self.page.on("pageerror", lambda error: self.errors.append(error.stack))
        self.page.route("**/*", serve)
        self.page.goto(SITE)
        self.frame = self.page.frames[1]
        self.frame.wait_for_selector("#question .card")

    def text(self, selector):
        return " ".join(self.frame.locator(selector).last.inner_text().split())

    def length(self):
        return int(re.search(r"(\d+) m long", self.text(".setting"))[1])

    def enter(self, *answers):
        for answer in answers:
            box = self.frame.locator("form.part input").last
            box.fill(str(answer))
            box.press("Enter")

    def click(self, words):
        self.frame.click(f'button:text-is("{words}"):visible')

    def go_on(self, words="Next question"):
        card = self.frame.query_selector("#question .card")
        self.click(words)
        card.wait_for_element_state("hidden")

    def kept(self):
        """Only what was committed, as after a crash."""
        cmi = json.loads(self.page.evaluate("committed"))
        core = {key: cmi["core"][key] for key in ("student_id", "lesson_status", "score", "exit")}
        return {"core": core, "suspend_data": cmi["suspend_data"]}

    def result(self):
        core = self.kept()["core"]
        return core["lesson_status"], float(core["score"]["raw"])

    def leave(self):
        self.frame.goto("about:blank")
        assert self.page.evaluate("[window.finished, refusals]") == [True, []]
        assert self.errors == []
        record = self.kept()
        assert record["core"]["exit"] == "suspend" and len(record["suspend_data"]) <= 4096
        self.page.context.close()
        return record
