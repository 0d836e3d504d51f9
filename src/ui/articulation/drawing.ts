type Attributes = Readonly<Record<string, string | number>>;

export function shape(tag: string, attributes: Attributes, ...children: (Node | string)[]): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

export function caption(text: string): HTMLElement {
  return Object.assign(document.createElement('p'), {
    className: 'articulation-caption soft',
    textContent: text,
  });
}
