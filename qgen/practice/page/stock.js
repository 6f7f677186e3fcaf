// The page's questions, unpacked a template at a time. See packing.py.

const STOCK = JSON.parse(byId("stock").textContent);
const CONCEPTS = [...new Set(STOCK.templates.map((template) => template.concept))];

const topicName = (concept) => capitalised(concept.replaceAll("-", " "));

const variantsOf = (template) => (template.variants ??= unpack(template.pack));

async function unpack(pack) {
  const bytes = Uint8Array.from(atob(pack), (each) => each.charCodeAt(0));
  const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"));
  const { texts, shapes } = await new Response(stream).json();
  return shapes.flatMap(([shape, variants]) =>
    variants.map((numbers) => {
      const pieces = shape.map((text, index) => texts[text] + (numbers[index] ?? ""));
      return withCauses(JSON.parse(pieces.join("")));
    }),
  );
}

// A packed mistake only names its causes.
function withCauses(question) {
  for (const { mistakes, combined, options } of question.parts) {
    for (const mistake of [...mistakes, ...combined, ...options.map((each) => each.mistake)]) {
      if (mistake) mistake.causes = mistake.causes.map((id) => question.misconceptions[id]);
    }
  }
  return question;
}
