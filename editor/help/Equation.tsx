import { useEffect, useRef } from 'react';

/** A group's equation comes from its file, so it may name no address and no markup. */
const TEX_OPTIONS = { displayMode: true, trust: false, strict: 'ignore', maxSize: 4 } as const;

function Formula({ tex }: { tex: string }) {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const target = element.current as HTMLElement;
    // KaTeX's own fonts, since bare MathML draws roots and brackets wrongly where no maths font is installed.
    Promise.all([import('katex'), import('katex/dist/katex.min.css')])
      .then(([{ default: katex }]) => katex.render(tex, target, TEX_OPTIONS))
      .catch(() => target.replaceChildren(tex));
  }, [tex]);
  return <div ref={element} />;
}

export function Equation({ tex }: { tex: string }) {
  return (
    <figure className="equation" aria-label="Equation">
      {[...new Set(tex.split('\n'))].map((line) => (
        <Formula key={line} tex={line} />
      ))}
    </figure>
  );
}
