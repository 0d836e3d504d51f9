// A complete Tierline plugin. Its format has a line a word: start and length in milliseconds, then the word.
const HEADER = '#words-ms';
const SHORTEST = 0.03;

const wordsOf = (graph) => {
  const level = graph.levels.find(({ role }) => role === 'word') ?? graph.levels[0];
  return level ? graph.between(level.id, -Infinity, Infinity).filter(({ arc }) => arc.label !== '') : [];
};

/** @type {import('tierline').Plugin} */
export default {
  name: 'Word list',

  formats: [
    {
      id: 'words-ms',
      title: 'Word list',
      extensions: ['.wms'],
      keeps: 'The words of one tier, to the millisecond.',
      sniff: (head) => head.startsWith(HEADER),
      read(file) {
        const builder = file.recording();
        const level = builder.level({ name: 'word', kind: 'segment', role: 'word' });
        file.text.split('\n').forEach((line, index) => {
          if (line === HEADER || line.trim() === '') return;
          const [, start, length, word] = /^(\d+) (\d+) (.+)$/.exec(line) ?? [];
          if (word === undefined) return file.error('a start, a length and a word were expected', index + 1);
          builder.segment(level, Number(start) / 1000, (Number(start) + Number(length)) / 1000, word);
        });
      },
      write([{ graph }], lose) {
        const words = wordsOf(graph);
        const kept = new Set(words.map(({ arc }) => arc.id));
        for (const { id, label } of graph.arcs())
          if (label !== '' && !kept.has(id)) lose('Labels other than timed words are left out', label);
        const lines = words.map(({ arc, start, end }) => {
          const [from, to] = [Math.round(start * 1000), Math.round(end * 1000)];
          return `${from} ${to - from} ${arc.label.replace(/\s+/g, ' ')}`;
        });
        return `${[HEADER, ...lines].join('\n')}\n`;
      },
    },
  ],

  tracks: [
    {
      name: 'peak',
      title: 'Peak level',
      range: [0, 1],
      async compute(sound) {
        const step = Math.round(sound.sampleRate / 100);
        const values = [];
        for (let first = 0; first < sound.length; first += 1000 * step) {
          const samples = await sound.read(first, Math.min(1000 * step, sound.length - first));
          for (let at = 0; at < samples.length; at += step)
            values.push(Math.max(...samples.subarray(at, at + step).map(Math.abs)));
        }
        return { rate: sound.sampleRate / step, start: step / 2 / sound.sampleRate, values };
      },
    },
  ],

  panels: [
    {
      title: 'Word and peak',
      tracks: () => ['peak'],
      draw(element, { graph, time, frame }) {
        const word = wordsOf(graph).find(({ start, end }) => start <= time && time < end);
        element.textContent = `${word?.arc.label ?? 'No word'}, peak ${frame('peak')?.[0].toFixed(2) ?? 'unknown'}`;
      },
    },
  ],

  commands: [
    {
      title: 'Put words in capitals',
      keys: ['Alt+Shift+U'],
      run({ graph, edit }) {
        edit((draft) => {
          for (const { arc } of wordsOf(graph)) draft.updateArc(arc.id, { label: arc.label.toUpperCase() });
        });
      },
    },
  ],

  rules: [
    {
      name: 'short word',
      check: (graph) =>
        wordsOf(graph)
          .filter(({ start, end }) => end - start < SHORTEST)
          .map(({ arc }) => ({ arc: arc.id, cause: `is shorter than ${SHORTEST * 1000} ms` })),
    },
  ],
};
