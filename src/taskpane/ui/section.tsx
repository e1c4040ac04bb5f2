import { useId, type ReactElement, type ReactNode } from "react";

interface Props {
  title: string;
  /** A sentence under the title. */
  about?: ReactNode;
  children: ReactNode;
}

export function Section({ title, about, children }: Props): ReactElement {
  const id = useId();
  return (
    <section className="section stack" aria-labelledby={id}>
      <div>
        <h2 id={id}>{title}</h2>
        {about && <p className="note">{about}</p>}
      </div>
      {children}
    </section>
  );
}
