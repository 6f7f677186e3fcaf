// The course platform, reached through the SCORM 1.2 API.

// The platform puts its API on a frame above this one, or above the window that opened it.
function findCourseApi() {
  const above = (frame) => (frame.parent === frame ? [frame] : [frame, ...above(frame.parent)]);
  const openers = above(window).flatMap((frame) => (frame.opener ? above(frame.opener) : []));
  for (const frame of [...above(window), ...openers]) {
    try {
      if (frame.API?.LMSInitialize) return frame.API;
    } catch {
      // A frame from another site cannot be read.
    }
  }
  return null;
}

// As SCORM writes a length of time: 00:05:07.
function timeSpan(milliseconds) {
  const seconds = Math.max(0, Math.floor(milliseconds / 1000));
  const fields = [Math.min(9999, seconds / 3600), (seconds / 60) % 60, seconds % 60];
  return fields.map((each) => String(Math.floor(each)).padStart(2, "0")).join(":");
}

class Course {
  // `warn` is told, in words for the student, when the score cannot be sent; "" once it can.
  constructor(warn) {
    this.warn = warn;
    this.began = Date.now();
    this.api = findCourseApi();
    if (!this.call("LMSInitialize", "")) {
      this.api = null;
      warn("Your score will not be recorded. Open this from your course's page.");
    }
    this.student = this.read("cmi.core.student_id");
    addEventListener("pagehide", () => this.leave());
    // A page that comes back from the browser's cache has ended its session.
    addEventListener("pageshow", (event) => event.persisted && location.reload());
  }

  // Whether it worked.
  call(name, ...values) {
    try {
      return String(this.api?.[name](...values)) === "true";
    } catch {
      return false;
    }
  }

  read(name) {
    return String(this.api?.LMSGetValue(name) ?? "");
  }

  // Sent at once, since a browser may let nothing through as the page closes.
  send(values) {
    if (!this.api) return;
    const session = { "cmi.core.exit": "suspend", "cmi.core.session_time": this.timeSpent };
    const taken = Object.entries({ ...values, ...session }).map(([name, value]) =>
      this.call("LMSSetValue", name, String(value)),
    );
    const sent = this.call("LMSCommit", "") && taken.every(Boolean);
    this.warn(
      sent
        ? ""
        : "The course did not take your last answer. Check your connection before you leave.",
    );
  }

  get timeSpent() {
    return timeSpan(Date.now() - this.began);
  }

  leave() {
    this.call("LMSSetValue", "cmi.core.session_time", this.timeSpent);
    this.call("LMSFinish", "");
    this.api = null;
  }
}
