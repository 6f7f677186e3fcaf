// Choose the next question: what was missed and what is new come before what is known.

const NEW_WEIGHT = { easy: 6, medium: 2, hard: 0.5 };
const MISSED_WEIGHT = 8;
const RECENT = 20;

function weightOf(template, log) {
  const answers = log.answers.filter((each) => each.template === template.id);
  if (!answers.length) return NEW_WEIGHT[template.difficulty];
  const streak = answers.length - 1 - answers.findLastIndex((each) => each.score < 1);
  return streak ? 0.5 ** Math.min(streak, 5) : MISSED_WEIGHT;
}

function pickTemplate(templates, log, lastId) {
  const others = templates.filter((each) => each.id !== lastId);
  const pool = others.length ? others : templates;
  const recurring = log.misconceptions(RECENT).filter(([, times]) => times > 1);
  const weights = pool.map(
    (each) => weightOf(each, log) * (recurring.some(([id]) => each.traps.includes(id)) ? 3 : 1),
  );
  let left = Math.random() * weights.reduce((sum, weight) => sum + weight);
  return pool.find((_, index) => (left -= weights[index]) < 0) ?? pool[0];
}

// One not yet answered, else the one answered longest ago.
function pickVariant(variants, log, lastCode) {
  const turns = new Map(log.answers.map((each, turn) => [each.code, turn])).set(lastCode, Infinity);
  const turnOf = (variant) => turns.get(variant.code) ?? -1;
  const oldest = Math.min(...variants.map(turnOf));
  const pool = variants.filter((variant) => turnOf(variant) === oldest);
  return pool[Math.floor(Math.random() * pool.length)];
}
