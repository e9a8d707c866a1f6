import { useEffect, useRef } from 'react';

/** A group's equation comes from its file, so it may name no address and no markup. */
export const TEX_OPTIONS = { output: 'mathml', displayMode: true, trust: false, strict: 'ignore', maxSize: 4 } as const;

function Formula({ tex }: { tex: string }) {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const target = element.current as HTMLElement;
    import('katex')
      .then(({ default: katex }) => katex.render(tex, target, TEX_OPTIONS))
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
