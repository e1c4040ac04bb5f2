import { Checkbox, Field, Input, Select } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import { TextLink } from "./buttons";
import { likelyPercentages } from "./form";

interface FieldProps<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
  /** Stands under the field. */
  hint?: string;
  /** Shows on hover, and is read out. */
  help?: string;
  error?: string;
  /** Takes a whole row of the grid of fields. */
  wide?: boolean;
}

export interface Choice<Value extends string = string> {
  value: Value;
  label: string;
}

/** Long enough for any number, date or list, and short enough to be saved in a workbook. */
const MOST_CHARACTERS = 200;

function frame({ label, hint, error, wide }: Omit<FieldProps<unknown>, "onChange">) {
  return { label, hint: error ? undefined : hint, validationMessage: error, className: wide ? "wide" : "" };
}

export interface TextOptions {
  placeholder?: string;
  /** The value that serves while nothing is typed. It is shown as if it had been, until the field has the focus. */
  standIn?: string;
  disabled?: boolean;
  /** Shows a % sign. Read such a field with `inPercent`. */
  percent?: boolean;
  /** Warns of a percentage under this, which is more likely a decimal. */
  doubtsUnder?: number;
}

/** A rate of 0.5% is real enough, but 0.04 is far more often meant as 4%. */
export const SELDOM_UNDER = { share: 1, rate: 0.1 };

export function TextField(props: FieldProps<string> & TextOptions): ReactElement {
  const { value, standIn, percent, doubtsUnder = 0, onChange } = props;
  const [focused, setFocused] = useState(false);
  const likely = doubtsUnder > 0 && !props.error && likelyPercentages(value, doubtsUnder);
  const doubt = likely && {
    validationState: "warning" as const,
    validationMessage: (
      <span role="status">
        That is under {doubtsUnder}%. <TextLink onClick={() => onChange(likely)}>Use {likely}</TextLink>
      </span>
    ),
  };
  return (
    <Field size="small" {...frame(props)} {...doubt}>
      <Input
        size="medium"
        value={value === "" && !focused ? (standIn ?? "") : value}
        placeholder={standIn ?? (percent ? props.placeholder?.replace("%", "") : props.placeholder)}
        contentAfter={percent && !/%\s*$/.test(value) ? <span className="unit">%</span> : undefined}
        title={props.help}
        disabled={props.disabled}
        maxLength={MOST_CHARACTERS}
        autoComplete="off"
        spellCheck={false}
        onChange={(_, typed) => onChange(typed.value)}
        onFocus={() => setFocused(true)}
        onBlur={() => setFocused(false)}
      />
    </Field>
  );
}

export function ChoiceField<Value extends string>(
  props: FieldProps<Value> & { choices: readonly Choice<Value>[] },
): ReactElement {
  return (
    <Field size="small" {...frame(props)}>
      <Select
        size="medium"
        title={props.help}
        value={props.value}
        onChange={(_, { value }) => props.onChange(value as Value)}
      >
        {props.choices.map(({ value, label }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </Select>
    </Field>
  );
}

/** Any number of the choices, kept in the choices' own order. */
export function ChoicesField<Value extends string>({
  label,
  value: chosen,
  choices,
  error,
  onChange,
}: FieldProps<Value[]> & { choices: readonly Choice<Value>[] }): ReactElement {
  const toggle = (toggled: Value): Value[] =>
    choices.map(({ value }) => value).filter((value) => chosen.includes(value) !== (value === toggled));
  return (
    <fieldset className="choices">
      <legend>{label}</legend>
      {choices.map(({ value, label }) => (
        <Checkbox
          key={value}
          label={label}
          checked={chosen.includes(value)}
          onChange={() => onChange(toggle(value))}
        />
      ))}
      {error && (
        <p className="note loss wide" role="alert">
          {error}
        </p>
      )}
    </fieldset>
  );
}
