const PRESENTATION = [
  'fill',
  'fill-opacity',
  'stroke',
  'stroke-width',
  'stroke-dasharray',
  'stroke-opacity',
  'opacity',
  'font-family',
  'font-size',
  'font-style',
  'font-weight',
  'text-anchor',
  'dominant-baseline',
];

/** A drawing as a file that stands alone: what style sheets gave it is written into it. */
export function standaloneSvg(svg: SVGSVGElement): Blob {
  const copy = svg.ownerDocument.importNode(svg, true);
  const originals = [svg, ...svg.querySelectorAll('*')];
  [copy, ...copy.querySelectorAll('*')].forEach((element, at) => {
    const style = getComputedStyle(originals[at] ?? svg);
    for (const name of PRESENTATION) element.setAttribute(name, style.getPropertyValue(name));
    for (const name of ['class', 'style', 'tabindex']) element.removeAttribute(name);
  });
  const { width, height } = svg.getBoundingClientRect();
  for (const [name, size] of Object.entries({ width, height }))
    if (!copy.hasAttribute(name)) copy.setAttribute(name, String(size));
  copy.style.background = getComputedStyle(document.body).backgroundColor;
  return new Blob([new XMLSerializer().serializeToString(copy)], { type: 'image/svg+xml' });
}
