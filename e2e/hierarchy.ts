/** How many links the hierarchy draws, or how many of some classes. One path may hold many. */
export async function edgeCount(page, classes = '') {
  const paths = await page
    .locator(`.edge${classes} > path:first-child`)
    .evaluateAll((all) => all.map((path) => path.getAttribute('d')));
  return paths.join('').split('M').length - 1;
}
