// Shows a bar's details at once, in place of the browser's slow tooltip.
import { html } from '../shell/dom.js';

/** @param {SVGSVGElement} chart */
export function takeTitles(chart) {
  for (const title of chart.querySelectorAll('title')) {
    title.parentElement?.setAttribute(title.parentNode === chart ? 'aria-label' : 'data-details', title.textContent ?? '');
    title.remove();
  }
}

/** @param {HTMLElement} plot */
export function tooltipFor(plot) {
  const tip = html('div', { class: 'tooltip', role: 'tooltip', hidden: true });
  plot.addEventListener('pointerleave', () => {
    tip.hidden = true;
  });
  plot.addEventListener('pointermove', ({ target, buttons, clientX, clientY }) => {
    if (buttons && tip.hidden) return;
    tip.textContent =
      target instanceof Element && !buttons ? (target.closest('[data-details]')?.getAttribute('data-details') ?? '') : '';
    tip.hidden = !tip.textContent;
    if (tip.hidden) return;
    tip.style.left = `${Math.min(clientX + 14, innerWidth - tip.offsetWidth - 20)}px`;
    tip.style.top = `${Math.min(clientY + 18, innerHeight - tip.offsetHeight - 8)}px`;
  });
  return tip;
}
