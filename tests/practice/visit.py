"""A student's visit to a practice page."""

import json

from qgen.practice.assemble import page_html, page_question


def write_page(folder, questions, title="Practice"):
    path = folder / "practice.html"
    path.write_text(page_html(map(page_question, questions), title), encoding="utf-8")
    return path


class Visit:
    def __init__(self, browser, path, width=360, before="", posted=False, **options):
        """`posted` gives the page a site's address; the browser is still handed it from disk."""
        size = {"width": width, "height": 700}
        context = browser.new_context(
            viewport=size, reduced_motion="reduce", offline=True, **options
        )
        self.page, self.address = context.new_page(), path.as_uri()
        if posted:
            self.address = "http://course.test/practice.html"
            context.route("**/*", lambda route: route.fulfill(path=path))
        self.errors, self.requests = [], []
        self.page.set_default_timeout(20_000)
        self.page.on("pageerror", lambda error: self.errors.append(error.stack))
        self.page.on("request", self._note_request)
        self.page.add_init_script(before)
        self.page.goto(self.address)
        self.page.wait_for_selector(".part")

    def _note_request(self, request):
        if not request.url.startswith("data:"):
            self.requests.append(request.url)

    def reload(self):
        self.page.reload()
        self.page.wait_for_selector(".part")

    def ask(self, question):
        """Bring up this question, where the page would pick one at random."""
        self.page.evaluate(
            """async ([id, code]) => {
              const template = QUESTIONS.templates.find((each) => each.id === id);
              const question = (await variantsOf(template)).find((each) => each.code === code);
              practice.show(question, template, true);
            }""",
            [question.template, question.code],
        )

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def enter(self, typed):
        self.page.keyboard.insert_text(typed)
        self.press("Enter")

    def tab_to(self, selector, key="Tab"):
        target = self.page.locator(selector).last
        for _ in range(40):
            if target.evaluate("(each) => each === document.activeElement"):
                return
            self.press(key)
        raise AssertionError(f"the keyboard cannot reach {selector}")

    def use(self, words, key="Tab"):
        self.tab_to(f'button:text-is("{words}"):visible', key)
        self.press("Enter")

    def text(self, selector):
        return self.page.locator(selector).last.inner_text().replace("\u00a0", " ")

    def stored(self, key="qgen-practice"):
        return self.page.evaluate("(key) => localStorage.getItem(key)", key)

    def answers(self):
        return json.loads(self.stored())["answers"]

    def fits_the_screen(self):
        return self.page.evaluate("document.documentElement.scrollWidth <= innerWidth")
