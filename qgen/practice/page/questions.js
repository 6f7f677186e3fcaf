// The page's questions, unpacked a template at a time. See packing.py.

const QUESTIONS = JSON.parse(byId("questions").textContent);
const CONCEPTS = [...new Set(QUESTIONS.templates.map((template) => template.concept))];

const topicName = (concept) => capitalised(concept.replaceAll("-", " "));

const variantsOf = (template) => (template.variants ??= unpack(template.pack));

async function unpack(pack) {
  const bytes = Uint8Array.from(atob(pack), (each) => each.charCodeAt(0));
  const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"));
  const { texts, shapes } = await new Response(stream).json();
  return shapes.flatMap(([shape, variants]) =>
    variants.map((numbers) => {
      const pieces = shape.map((text, index) => texts[text] + (numbers[index] ?? ""));
      return readQuestion(JSON.parse(pieces.join("")));
    }),
  );
}

// From the JSON of records/question_json.py, in which a mistake only names its causes.
function readQuestion(question) {
  const causesOf = (id) => id.split("+").map((each) => question.misconceptions[each]);
  const withCauses = (mistakes = []) =>
    mistakes.map(({ id, ...answer }) => ({ ...answer, causes: causesOf(id) }));
  const readOption = ({ mistake, ...option }) => ({
    ...option,
    mistake: mistake && { causes: causesOf(mistake), value: option.value },
  });
  const readPart = (part) => ({
    ...{ unit: "", tolerance: 0, unconverted: [], ...part, ...part.answer },
    mistakes: withCauses(part.mistakes),
    combined: withCauses(part.combined),
    options: (part.options ?? part.items ?? []).map((each, index) =>
      readOption({ ...each, ...part.shownOptions[index] }),
    ),
  });
  return { ...question, parts: question.parts.map(readPart) };
}
