// A student's way through the set of questions, kept by the course. See export/formats/scorm.py.

const HOMEWORK_FORMAT = 1;
const SUSPEND_CHARACTERS = 4096;

// Platforms differ in what they do to other characters.
const asAscii = (text) =>
  text.replace(
    /[^ -~]|[<>&']/g,
    (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

class Homework {
  constructor(paper, course) {
    this.paper = paper;
    this.course = course;
    this.pools = paper.order.map((number) => paper.pools[number]);
    this.outOf = this.pools.reduce((sum, pool) => sum + pool.marks, 0);
    // The best score outlasts a package that the teacher has replaced.
    this.best = Number(course.read("cmi.core.score.raw")) || 0;
    this.completed = ["completed", "passed"].includes(course.read("cmi.core.lesson_status"));
    this.state = this.resumed() ?? {
      format: HOMEWORK_FORMAT,
      tag: paper.tag,
      seed: Math.floor(Math.random() * 2 ** 30), // settles this student's variants
      round: 0, // how many sets came before this one
      place: 0, // how many of this set's questions are finished
      earned: 0, // on those
      open: null, // of the next one, once begun: { earned, done, answers, tries }
    };
  }

  resumed() {
    try {
      const state = JSON.parse(this.course.read("cmi.suspend_data"));
      const counts = [state.seed, state.round, state.place];
      const sound =
        counts.every((each) => Number.isInteger(each) && each >= 0) &&
        Number.isFinite(state.earned) &&
        (!state.open ||
          ["done", "answers", "tries"].every((key) => Array.isArray(state.open[key])));
      return sound && state.format === HOMEWORK_FORMAT && state.tag === this.paper.tag
        ? state
        : null;
    } catch {
      return null;
    }
  }

  // Of the question to answer next; none once the set is finished.
  get pool() {
    return this.pools[this.state.place];
  }

  // A pool's variants come in turn, from a start that differs between students and pools.
  get code() {
    const { seed, round, place } = this.state;
    const uses = (pools) => pools.filter((each) => each === this.pool).length;
    const start = Math.floor(seed / (this.pools.indexOf(this.pool) + 1));
    const turn = round * uses(this.pools) + uses(this.pools.slice(0, place));
    return this.pool.codes[(start + turn) % this.pool.codes.length];
  }

  get earned() {
    return this.state.earned + (this.state.open?.earned ?? 0);
  }

  get score() {
    return Math.min(100, Math.round((10000 * this.earned) / this.outOf) / 100);
  }

  keepOpen(open) {
    this.save({ open });
  }

  finishQuestion(earned) {
    this.save({ place: this.state.place + 1, earned: this.state.earned + earned, open: null });
  }

  startAgain() {
    this.save({ round: this.state.round + 1, place: 0, earned: 0, open: null });
  }

  save(changes = {}) {
    Object.assign(this.state, changes);
    this.best = Math.max(this.best, this.score);
    this.completed ||= !this.pool;
    this.course.send({
      "cmi.suspend_data": this.suspended(),
      "cmi.core.score.min": 0,
      "cmi.core.score.max": 100,
      "cmi.core.score.raw": this.best,
      "cmi.core.lesson_status": this.completed ? "completed" : "incomplete",
    });
  }

  // Very long answers are dropped. That costs only their follow-through, and only after a resume.
  suspended() {
    const whole = asAscii(JSON.stringify(this.state));
    if (whole.length <= SUSPEND_CHARACTERS) return whole;
    const brief = (key, value) => (key === "answers" ? [] : key === "first" ? value && "…" : value);
    return asAscii(JSON.stringify(this.state, brief));
  }
}
