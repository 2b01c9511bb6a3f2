// Lists the texts whose contrast with their background is under 4.5, the least that WCAG AA allows.
// Contrast depends on lightness alone, so what passes can also be read without colour vision.
(() => {
  const luminance = (color) => {
    const [r, g, b] = color.match(/[\d.]+/g).map((v) => v / 255)
      .map((v) => (v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4));
    return 0.2126 * r + 0.7152 * g + 0.0722 * b;
  };
  const background = (element) => {
    const color = getComputedStyle(element).backgroundColor;
    return color === "rgba(0, 0, 0, 0)" ? background(element.parentElement) : color;
  };
  return [...document.querySelectorAll("main *")].filter((element) => {
    const ink = luminance(getComputedStyle(element).color) + 0.05;
    const paper = luminance(background(element)) + 0.05;
    return element.textContent && Math.max(ink / paper, paper / ink) < 4.5;
  }).map((element) => element.textContent);
})();
