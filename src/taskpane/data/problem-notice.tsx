import type { ReactElement } from "react";
import type { Problem } from "../problem";
import { Notice, type Tone } from "../ui/notice";
import { RowLinks } from "./row-links";

export function ProblemNotice({ problem, tone = "error" }: { problem: Problem; tone?: Tone }): ReactElement {
  const { message, data, row } = problem;
  return <Notice tone={tone}>{data ? <RowLinks text={message} data={data} row={row} /> : message}</Notice>;
}
