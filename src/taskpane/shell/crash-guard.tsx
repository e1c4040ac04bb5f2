import { Button } from "@fluentui/react-components";
import { Component, type ReactNode } from "react";
import { problemOf, type Problem } from "../problem";
import { Notice } from "../ui/notice";

/** A fault in drawing one tab leaves the others, and the data, as they were. */
export class CrashGuard extends Component<{ children: ReactNode }, { problem?: Problem }> {
  override state: { problem?: Problem } = {};

  static getDerivedStateFromError(error: unknown): { problem: Problem } {
    return { problem: problemOf(error) };
  }

  override render(): ReactNode {
    const { problem } = this.state;
    if (!problem) return this.props.children;
    return (
      <div className="section stack">
        <Notice tone="error">{problem.message}</Notice>
        <Button onClick={() => this.setState({ problem: undefined })}>Show this tab again</Button>
      </div>
    );
  }
}
